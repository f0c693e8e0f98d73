# A lemma of Beneš, Brim, Černá, Sochor, Vařeková and Zimmerova ("Partial order reduction for
# state/event LTL", 2008 and 2011): two complete runs with the same sequence of
# visible operations are equivalent. It is false, since an operation need not have one effect.
#
# The two runs are unknowns, and each leaves a state always by the same operation. So a
# counterexample refutes the lemma, but finding none says nothing of runs that vary their choice.
version 2

unknown Interesting: set Op
unknown First: set State * Op
unknown Second: set State * Op
keep q -a-> q2 if (q, a) in First + Second

def steps_of(Run: set State * Op) = {(q, a, q2) in kept_steps | (q, a) in Run}
def edges_of(Steps: set State * Op * State) = {q: State, q2: State | some a: Op | (q, a, q2) in Steps}
def is_complete_run(Run: set State * Op) = all q in reach({start}, edges_of(steps_of(Run))) |
  enabled(q) != {} implies count({a in enabled(q) | (q, a) in Run}) = 1
assume "each run is complete and has one operation for each state":
  is_complete_run(First) and is_complete_run(Second)

def invisible(a: Op) =
  a not in Interesting and all q: State, q2 in after({q}, a) | label(q) = label(q2)

# Any number of steps that are not `Noted`, and then one that is.
def skipping(Steps: set State * Op * State, Noted: set State * Op * State) =
  {q: State, a: Op, q2: State |
    some m in reach({q}, edges_of(Steps - Noted)) | (m, a, q2) in Steps & Noted}
def visible_steps(Run: set State * Op) =
  skipping(steps_of(Run), {(q, a, q2) in steps | not invisible(a)})

# An event is a step that is interesting or changes the label. Equivalent runs have the same events:
# each shows the new label, and its operation only if that is interesting.
def eventful = {(q, a, q2) in steps | a in Interesting or label(q) != label(q2)}
def events(Run: set State * Op) = {q: State, shown: Op, l: Letter, q2: State | l = label(q2) and
  some a: Op | (q, a, q2) in skipping(steps_of(Run), eventful)
    and (a = shown or {a, shown} & Interesting = {})}

condition Same "the runs have the same sequence of visible operations":
  words({start}, visible_steps(First), State) = words({start}, visible_steps(Second), State)

optional condition Consistent "an operation and the label before it determine the label after it":
  all (q, a, q2) in steps, p: State, p2 in after({p}, a) |
    label(q) = label(p) implies label(q2) = label(p2)

def exercised = some q in reach({start}, edges_of(steps_of(First))), a in enabled(q) |
  (q, a) in First - Second and q in reach({start}, edges_of(steps_of(Second)))

claim "the runs have the same events":
  words({start}, events(First), State) = words({start}, events(Second), State)
