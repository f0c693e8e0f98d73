/* The step may change A@L, which Spin also tests on a process of another proctype. */
bit g;
active proctype A() { skip; L: false }
active proctype B() { byte x; x = 1; false }
active proctype C() { g = 1 }
ltl p { [] (g -> A[1]@L) }
