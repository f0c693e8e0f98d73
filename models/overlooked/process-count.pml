/* The step changes _nr_pr. */
bit bad;
active proctype A() { bad = (_nr_pr == 3) }
active proctype B() { skip }
ltl p { [] !bad }
