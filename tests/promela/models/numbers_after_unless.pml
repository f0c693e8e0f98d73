// The braces around the sides of an unless get no number, unless they have a label.
// expect: 0
byte x;
active proctype P() {
  { x = 1; x = 2 } unless { x == 7 };
  assert(pc_value(0) == 6);
  L: { x = 1; x = 2 } unless { x == 7 };
  assert(pc_value(0) == 13)
}
