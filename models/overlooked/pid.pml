/* The step decides which pid a new process gets. */
byte n, sum;
proctype A() { sum = sum + _pid; n++ }
init { run A(); run A() }
ltl p { [] (n == 2 -> sum == 3) }
