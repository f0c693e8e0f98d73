/* The step starts a process, which changes A@L. */
bit g;
proctype A() { L: false }
active proctype B() { g=1; end: false }
init { run A() }
ltl p { [] (g -> A@L) }
