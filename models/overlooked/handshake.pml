/* The step makes a receiver ready for a handshake. */
bit g; chan c = [0] of { bit };
active proctype A() { atomic { g = 1; c!1 }; }
active proctype B() { bit x; x = 1; atomic { c?_; g = 0 } }
ltl p { [] !g }
