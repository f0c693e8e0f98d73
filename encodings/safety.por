# Persistent sets with the safety proviso C2S, as Evangelista and Pajault state it.
version 1
extends persistent

def fired_from(q: State) = {a: Op | some q2 in reach({q}, reduced_program) | a in amp(q2)}
def still_fires = {a: Op | some q in visited, q2: State | kept(q, a, q2) and q -a-> q2}
def exercised = prunes_on_the_way

condition C2S "an enabled operation is ample in some state that can still be reached":
  all q in visited | enabled(q) subset fired_from(q)
  otherwise "An operation is enabled in {q}, and ample in no state that the reduction reaches from there"

claim "every operation that can fire still can": all q: State | enabled(q) subset still_fires
