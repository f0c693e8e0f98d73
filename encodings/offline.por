# Classic ample sets: the program is reduced first, without a look at the automaton.
version 1

selector amp(q: State)
keep (q, s) -a-> (q2, s2) if a in amp(q)

def reduced_program = {q: State, q2: State | some a: Op | kept(q, a, q2) and q -a-> q2}
def fully_expanded = {q: State, q2: State | amp(q) = enabled(q)}

condition C0 "an ample set is empty only in a deadlock":
  all q: State | enabled(q) != {} implies amp(q) != {}
  otherwise "The ample set of {q} is empty, though {q} can move"

condition C1 "no operation that depends on an ample one can occur before an ample one":
  all q: State, a in amp(q), q2 in reach_without(q, amp(q)) |
    all b in enabled(q2) - amp(q) | independent(a, b)
  otherwise "{a} is ample in {q}, but {b} depends on it and can come first, in {q2}"

condition C2 "an ample set that is not full is invisible":
  all q: State | amp(q) != enabled(q) implies all a in amp(q) | invisible(a)
  otherwise "{q} is not fully expanded, and its ample operation {a} is visible"

condition C3 "every cycle of the reduced program has a state whose ample set is full":
  acyclic(reduced_program - fully_expanded)
  otherwise "No state on the cycle {cycle} is fully expanded"

optional condition C3dfs "in some depth-first search, every back edge has a full ample set":
  dfs({start}, reduced_program, fully_expanded)

claim "if the full product has an accepting lasso, so has the reduced one":
  nonempty(full) implies nonempty(reduced)
