/* The step changes A@L. */
bit g;
active proctype A() { byte x; L: if :: x = 1 :: x = 2 fi; false }
active proctype B() { g = 1 }
ltl p { [] !(g && A@L) }
