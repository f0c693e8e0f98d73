// In a formula, an arrow starts a conditional expression just if a colon of its own follows.
// expect: 1 --invariant '(x -> 0 : 1)'
// expect: 0 --invariant '(x == 1 && x > 0 -> 2 : a[(x -> 1 : 0)] + 1)'
// expect: 0 --claim choice
// expect: 1 --ltl '[](x -> (x - 1 -> 1 : 0))'
// expect: 0 --ltl '[](x -> P:y == 3)'
// expect: 0 --ltl '[](x -> P[0]:y == 3)'
// expect: 0 --ltl '[]((x -> P[0]:y : 3) == 3)'
// expect: 0 --ltl '[]((x -> a[0] : 0) == 0)'
// expect: 2 --ltl '(x -> <>x : 1)'
byte x, a[2];
active proctype P() { byte y = 3; x = 1; end: false }
ltl choice { <>[]((x -> 5 : 6) == 5) }
