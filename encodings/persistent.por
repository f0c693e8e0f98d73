# Persistent sets: C0 and C1 alone keep every deadlock.
version 1
extends offline
drop C2 drop C3 drop C3dfs

def visited = reach({start}, reduced_program)
def deadlocks = {q: State | enabled(q) = {}}
def prunes_on_the_way = some q in visited, a: Op, q2: State | q -a-> q2 and not kept(q, a, q2)
def exercised = deadlocks != {} and prunes_on_the_way

claim "the reduced program reaches every deadlock": deadlocks subset visited
