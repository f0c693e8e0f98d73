# Transparent POR (Siegel, "Transparent partial order reduction", 2012). The formula that should hold
# has `pos` only positively and `neg` only negatively; a proposition that it has in both ways is the
# case pos = neg. C2 then needs only that no ample operation helps the formula.
version 2
extends offline
drop C3dfs

proposition pos, neg
def no_better(y: State, x: State) = (y in pos implies x in pos) and (x in neg implies y in neg)
def transparent(a: Op) = all q: State, q2 in after({q}, a) | no_better(q2, q)

condition C2 "an ample set that is not full is transparent":
  all q: State | amp(q) != enabled(q) implies all a in amp(q) | transparent(a)

# A run that is nowhere better than a violation, up to stuttering, is a violation too. The reduced run
# answers each step x -> x2, and may stand still only if x2 is no better than x. So it moves for ever,
# unless the label comes to rest. The theorem lets it stand still more often: the claim implies the
# theorem, but a counterexample to the claim has to be checked against the theorem.
def own_steps = {x: State, x0 in {x}, x2: State, x3 in {x2} | x -> x2 in program}
def below(x: State) = {y -> y2 in reduced_program | no_better(y2, x)}
def answers = {y: State, x: State, x2: State, y2: State | x -> x2 in program and some m: State |
  (y -> m in below(x2) or m = y and no_better(y, x2) and no_better(x2, x))
  and y2 in reach({m}, below(x2))}

# A run rests at x if it can stay for ever no better than x; a state without successor repeats.
def own_rests = {x in stutter_cycles(program) + dead_ends(program), same in {x} | true}
def rests = {y: State, x: State | y in dead_ends(reduced_program) or lasso({y}, below(x), State)}

def exercised = some (q, a, q2) in kept_steps |
  not invisible(a) and some b: Op, q3: State | (q, b, q3) in steps - kept_steps

claim "for each run, the reduced program has one that is nowhere better":
  words({start}, own_steps, State, own_rests)
  subset words(reach({start}, below(start)), answers, State, rests)
