/* The step uses a channel with an xr or xs, whose other end does more than wait its turn. */
bit g; chan c = [1] of { bit };
active proctype A() { xs c; c!1 }
active proctype B() { atomic { g = 1; c?_; g = 0 } }
ltl p { [] !g }
