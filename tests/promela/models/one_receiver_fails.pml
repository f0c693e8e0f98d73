// A receiver that fails does not hide the handshakes of the others.
// expect: 1 --all 9
// says: violation 3:
// expect: 1 --invariant '!g' --all 9
// says: violation 4:
chan z = [0] of { byte };
byte b[2], i = 5;
bit g;
active proctype S() { z!1 }
active proctype A() { end: z?b[i] }
active proctype B() { end: z?_; g = 1; assert(false) }
active proctype C() { end: z?eval(b[i]) }
