# Sleep sets on top of persistent sets (Godefroid, "Partial-order methods for the verification of
# concurrent systems", 1996). The search visits each pair of a state and a sleep set once, and fires
# the persistent operations that are awake. Here their order depends on the state alone, and
# independence is the same in all states. Without Order, deadlocks are lost.
version 2
extends persistent

# Operations that it leaves unordered do not put each other to sleep; total orders are a special case.
unknown earlier(q: State): set Op * Op

def Visit = State * (set Op)
def asleep_after(q: State, Z: set Op, a: Op) =
  {b in Z + {c in amp(q) | c -> a in earlier(q)} | independent(a, b)}
def visits = reach({(q, Z) in Visit | q = start and Z = {}},
  {(q, Z) -> (q2, Z2) in Visit * Visit |
    some a in amp(q) - Z | q -a-> q2 and Z2 = asleep_after(q, Z, a)})

keep q -a-> q2 if some Z: set Op | (q, Z) in visits and a in amp(q) - Z

condition Order "the operations of a state fire one after another": all q: State | acyclic(earlier(q))

def exercised = deadlocks != {} and some (q, Z) in visits | Z & amp(q) != {}
