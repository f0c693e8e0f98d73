/* The step ends the process, and with it a channel that may be read elsewhere. */
bit g; chan c;
active proctype B() { c != 0; g=1; end: false }
active proctype A() { chan d=[1] of {bit}; atomic { d!1; c = d } }
ltl p { [] (g -> len(c)==0) }
