/* The step reads g, which is shared. */
bit g, bad;
active proctype A() { byte a[2], x; a[1] = 1; x = a[g]; bad = x }
active proctype B() { g = 1 }
ltl p { [] !bad }
