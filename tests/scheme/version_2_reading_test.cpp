// Declarations of version 2, how the versions meet, and what the reader says of mistakes.
#include <gmock/gmock.h>

#include "helpers/errors.hpp"
#include "helpers/random_structure.hpp"
#include "scheme/evaluator.hpp"
#include "scheme/structure.hpp"

namespace porcheck::tests {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Refusals = std::vector<std::pair<std::string, std::string>>;

scheme::Scheme scheme_from(const std::string& text) {
  return scheme::read_scheme({"my.por", text});
}

void expect_refusals(const std::string& start, const Refusals& cases) {
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, &text = text] { scheme_from(start + text); }), HasSubstr(message))
        << text.substr(0, 100);
  }
}

// On one state, where both operations are loops.
bool claim_holds_on_two_loops(const std::string& text) {
  const scheme::Scheme scheme = scheme_from(text);
  scheme::Program program(1, 2);
  for (const scheme::OpId op : program.all_ops()) program.add({{}, op, {}});
  scheme::Instance instance(program, scheme::blind_automaton(1), scheme.shape);
  scheme::add_empty_tables(scheme.logic.signature, {}, instance);
  return scheme::Evaluator(scheme.logic, instance).holds(scheme.claim);
}

TEST(Version2, DeclarationsMakeTheSignature) {
  const scheme::Scheme scheme = scheme_from(
      "version 2 unknown owner(a: Op): Process unknown Waits(x: State * Op): set Process * Lock\n"
      "sort Process, Lock proposition p proposition n keep q -a-> q2 if true claim true\n"
      "assume \"one\": true assume p = n");
  const scheme::Signature& signature = scheme.logic.signature;
  ASSERT_EQ(signature.unknowns.size(), 2U);
  EXPECT_TRUE(signature.unknowns.front().is_function);
  EXPECT_EQ(signature.name_of(signature.unknowns.front().columns), "Op * Process");
  EXPECT_EQ(signature.name_of(signature.unknowns.back().parameter_sorts()), "State * Op");
  EXPECT_EQ(signature.name_of(signature.unknowns.back().element_sorts()), "Process * Lock");
  EXPECT_THAT(signature.propositions, ElementsAre("p", "n"));
  EXPECT_FALSE(signature.nondeterministic);
  EXPECT_EQ(scheme.shape, scheme::SelectorShape::none);
  ASSERT_EQ(scheme.assumptions.size(), 2U);
  EXPECT_EQ(scheme.assumptions[0].description, "one");
  EXPECT_EQ(goal_with(scheme, scheme.refuted).size(), 3U);
}

TEST(Version2, ALaterFileReplacesWhatItInherits) {
  const scheme::Scheme scheme = scheme_from(
      "version 2 extends parity-game operations deterministic def P2 = {start} assume Odd != {}");
  EXPECT_FALSE(scheme.logic.signature.nondeterministic);
  EXPECT_EQ(scheme.logic.signature.unknowns.size(), 3U);
  EXPECT_EQ(scheme.assumptions.size(), 2U);
}

TEST(Version2, ASchemeAsksOnlyForWhatItSpeaksOf) {
  for (const auto& [text, labels, automaton] :
       {std::tuple{"extends stubborn-deadlock", false, false},
        {"extends parity-game", false, false},
        {"extends stubborn-ltl", true, false},
        {"extends branching", true, false},
        {"extends offline", true, true},
        {"extends stubborn-deadlock proposition p", true, false},
        {"extends stubborn-deadlock assume some q: State | label(q) != label(start)", true, false},
        {"extends stubborn-deadlock claim nonempty(reduced)", true, true}}) {
    const scheme::Scheme scheme = scheme_from(std::string("version 2 ") + text);
    EXPECT_EQ(speaks_of_labels(scheme), labels) << text;
    EXPECT_EQ(speaks_of_automaton(scheme), automaton) << text;
  }
}

TEST(Version2, ADefinitionReplacesThePreludesEverywhere) {
  for (const char* text :
       {"def commutes(a: Op, b: Op) = false claim no a: Op, b: Op | independent(a, b)",
        "def full = Node * Node - Node * Node claim reduced = {}",
        "def accepting = Node claim full_nonempty",
        "def enabled(q: State) = Op - Op claim no a: Op, b: Op | independent(a, b)"}) {
    EXPECT_TRUE(claim_holds_on_two_loops(std::string("version 2 extends offline ") + text)) << text;
    EXPECT_FALSE(claim_holds_on_two_loops(std::string("extends offline ") + text)) << text;
  }
  EXPECT_TRUE(claim_holds_on_two_loops(
      "version 2 extends offline def dead_ends(G: set State * State) = State\n"
      "def stutter_cycles(G: set State * State) = State claim stutter_included(program, {})"));
}

TEST(Version2, ItsWordsAreFreeNamesInVersion1) {
  for (const std::string word :
       {"unknown", "sort", "proposition", "assume", "operations", "least", "greatest"}) {
    const std::string text =
        std::string("extends offline def ").append(word).append(" = true claim ") + word;
    EXPECT_TRUE(claim_holds_on_two_loops(text)) << word;
    EXPECT_THAT(refusal([&] { scheme_from("version 2 " + text); }), HasSubstr("expected a name"));
  }
  for (const char* version : {"version 1 ", "version 2 "}) {
    EXPECT_TRUE(claim_holds_on_two_loops(
        version + std::string("extends offline def count(A: set Op) = A def words = Op\n"
                              "claim count(words) = Op and all steps: Op | steps in words")));
  }
}

TEST(Version2, ItsConstructsInVersion1AskForTheVersion) {
  for (const char* text :
       {"unknown r(q: State): set Op", "sort Process", "proposition p", "assume true",
        "operations nondeterministic", "claim count(Op) <= 1", "claim count(Op) = 1",
        "claim count(Op) = count(State)", "def X = least Y: set State | Y",
        "claim all A: set Op | true", "claim stutter_included(program, reduced_program)",
        "claim words(State, full, State) = words(State, full, State)", "claim #Op = 1",
        "selector one(q: State) selector two(q: State)", "keep q -a-> q2 if true"}) {
    EXPECT_THAT(refusal([&] { scheme_from(std::string("extends offline\n") + text); }),
                HasSubstr("'version 2'"))
        << text;
  }
  EXPECT_THAT(refusal([] { scheme_from("extends stubborn-ltl"); }),
              AllOf(HasSubstr("my.por:1:9:"), HasSubstr("start with 'version 2'")));
}

TEST(Version2, ErrorsSayWhatToWrite) {
  expect_refusals(
      "version 2 extends stubborn-deadlock\n",
      {{"selector one(q: State) selector two(q: State)", "write 'unknown two(q: State): set Op'"},
       {"claim all s: State | #r(s) <= 1", "2:22: '#' starts a comment; for the size of a set"},
       {"claim all s: State | #r(s) <= 1\ncondition X: true", "write count(A)"},
       {"claim all s: State | 1 >= #r(s)", "write count(A)"},
       {"claim all s: State | s -r(s)-> s", "write 'some x in A | ...'"},
       {"claim enabled(State) = {}", "write 'some x in A | ...'"},
       {"claim r(start) in Op", "sets are compared with 'subset'"},
       {"claim r(start)", "write 'A != {}'"},
       {"claim reach(start, program) = State", "the set of one value x is {x}"},
       {"claim all a: Op | next(start, a) = start", "after({q}, a)"},
       {"claim count(Op)", "as in 'count(A) <= 1'"},
       {"claim count(Op) =< 1", "write '<='"},
       {"claim Op <= Op", "sets are compared with 'subset' and '='"},
       {"claim count(Op) in Op", "numbers are compared with"},
       {"claim words({start}, steps, State) = {}", "words are compared with words"},
       {"claim words({start}, steps) = words({start}, steps)", "at least one set of ends"},
       {"claim words({start}, Op, State) = words({start}, Op, State)", "State * L * State"},
       {"claim words({start}, steps, Op) = words({start}, steps, Op)", "expected ends"},
       {"claim words({start}, steps, State) = words({start}, program, State)", "of one type"},
       {"def X = least Y: State | Y", "write 'least Y: set State | ...'"},
       {"def X = least Y: set State | Op", "expected a set of State, found a set of Op"},
       {"def X = Op + X", "write 'least X: set"},
       {"unknown Goal", "as in 'unknown r(q: State): set Op'"},
       {"unknown f(q: State): State * Op", "write 'set State * Op'"},
       {"unknown f(A: set Op): set Op", "cannot be sets"},
       {"unknown f: set set Op", "no sets of sets"},
       {"unknown A: set State unknown B: set A", "'assume'"},
       {"unknown f(q: State): set enabled(q)", "'assume'"},
       {"sort State", "built in"},
       {"sort A sort A", "declared twice"},
       {"operations random", "'deterministic' or 'nondeterministic'"},
       {"proposition p claim nonempty(full)", "has no automaton"},
       {"keep (q, s) -a-> (q2, s2) if s = s2", "looks at the automaton"},
       {"def steps = Op", "'steps' replaces a shipped definition"},
       {"def commutes = true condition X: all a: Op | independent(a, a)", "'commutes' replaces"}});
  EXPECT_THAT(refusal([] { scheme_from("version 2 claim true"); }), HasSubstr("has no 'keep'"));
}

TEST(Version2, AFixpointMustBeMonotone) {
  const auto refusal_of = [](const std::string& body) {
    return refusal([&] {
      scheme_from("version 2 extends branching def other(A: set State) = State - A\ndef F = " +
                  body);
    });
  };
  for (const std::string start : {"least X: set State | ", "greatest X: set State | "}) {
    for (const char* body :
         {"State - X", "other(X)", "{q: State | no x in X | true}",
          "{q: State | all x in X | x = q}", "{q: State | X subset {q}}", "{q: State | X = {q}}",
          "{q: State | q in X iff true}", "{q: State | count(X) <= 1}", "{q: State | count(X) = 1}",
          "{q: State | acyclic(X * X)}", "{q: State | X in {State}}",
          "{q: State | dfs(X, program, {})}",
          "{q: State | words(X, steps, State) subset words({q}, steps, State)}",
          "greatest Y: set State | Y - X", "other(least Y: set State | X + Y)"}) {
      EXPECT_THAT(refusal_of(start + body), HasSubstr("2:9: this fixpoint is not monotone"))
          << body;
    }
    for (const char* body :
         {"other(other(X))", "{q: State | {q} subset X}", "{q: State | 0 - count(X) < 0}",
          "reach(X, X * X)", "{q: State | lasso(X, X * X, X)}",
          "{q: State | words({q}, steps, State) subset words(X, steps, X)}",
          "other(least Y: set State | Y + other(X))"}) {
      EXPECT_EQ(refusal_of(start + body), "(accepted)") << body;
    }
  }
}

TEST(Version2, WarnsOfSlipsAndNotOfReplacements) {
  const auto warnings = [](const std::string& text) {
    return scheme_from("version 2 extends branching\n" + text).warnings;
  };
  for (const char* text :
       {"def commutes(a: Op, b: Op) = true", "def invisible(a: Op) = true",
        "def enabled(q: State) = Op", "def dead_ends(G: set State * State) = State",
        "def prunes_a_step = true", "def exercised = true", "proposition p",
        "sort P unknown f(a: Op): P assume all a: Op, b: Op | f(a) = f(b)"}) {
    EXPECT_THAT(warnings(text), IsEmpty()) << text;
  }
  EXPECT_THAT(warnings("def dead_end(G: set State * State) = State"),
              ElementsAre(HasSubstr("did you mean 'dead_ends'")));
  EXPECT_THAT(warnings("unknown Goal: set State"),
              ElementsAre(HasSubstr("nothing uses the unknown 'Goal'")));
  EXPECT_THAT(warnings("sort Process"), ElementsAre(HasSubstr("nothing uses the sort 'Process'")));
  EXPECT_THAT(warnings("def after(A: set State, a: Op) = A"),
              ElementsAre(HasSubstr("nothing uses")));
}

TEST(Version2, TextBeyondALimitIsRefused) {
  std::string fixpoints;
  for (int i = 0; i < 1000; ++i) fixpoints += "least X" + std::to_string(i) + ": set State | ";
  expect_refusals("version 2 extends branching\n",
                  {{"def F = " + fixpoints + "State", "limit of 256"},
                   {"def F = " + repeated("set ", 200'000) + "Op", "limit of 256"},
                   {"def F = " + repeated("set ", 100) + "Op", "limit of 64"},
                   {"claim " + repeated("count(", 200'000), "limit of 256"},
                   {"claim 1" + repeated(" + 1", 200'000) + " = 1", "limit of 256"},
                   {"claim count(Op) = 99999999999999999999", "1000000"},
                   {"unknown R: set Op" + repeated(" * Op", 100), "limit of 16"},
                   {"sort A, B, C, D, E, F, G, H, J", "limit is 8 sorts"},
                   {"proposition a, b, c, d, e", "limit is 4 propositions"}});
}

TEST(Version2, AnInstanceBeyondALimitIsUndecided) {
  const std::string wide = "State" + repeated(" * State", 11);
  for (const auto& [text, message] :
       Refusals{{"claim all A: set State * State | true", "limit of 16 values"},
                {"claim all A: set set set Op | true", "limit of 16 values"},
                {"unknown R: set " + wide, "limit of 65536 entries"},
                {"claim count(" + wide + ") > 0", "limit of 1048576 tuples"},
                {"claim (least X: set " + wide + " | X) = {}", "limit of 1048576 tuples"}}) {
    const scheme::Scheme scheme = scheme_from("version 2 extends branching " + text);
    Random random(4);
    EXPECT_THAT(
        [&] {
          const scheme::Instance instance = random_structure(random, scheme, 5, 3, 1);
          scheme::Evaluator(scheme.logic, instance).holds(scheme.claim);
        },
        testing::ThrowsMessage<LimitReached>(HasSubstr(message)))
        << text;
  }
}

}  // namespace
}  // namespace porcheck::tests
