/* The step changes A@L. */
bit g;
active proctype A() { byte x; atomic{x=1; x=2}; L: false }
active proctype B() { g=1 }
ltl p { [] (g -> A@L) }
