/* The step reads g, which is shared. */
bit g, bad;
proctype A(bit x) { bad = x }
active proctype B() { g = 1 }
init { run A(g) }
ltl p { [] !bad }
