/* The step changes A@L. */
bit g;
inline f() { x = 1; L: x == 0; }
active proctype A() { byte x; f(); f() }
active proctype B() { g = 1 }
ltl p { [] (g -> A@L) }
