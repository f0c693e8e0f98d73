#include <gmock/gmock.h>

#include "buchi/formats/formats.hpp"
#include "buchi/formats/readers.hpp"
#include "buchi/translate.hpp"
#include "helpers/errors.hpp"
#include "helpers/formulas.hpp"
#include "helpers/process.hpp"
#include "helpers/words.hpp"

namespace porcheck::tests {
namespace {

using buchi::Automaton;
using testing::ElementsAre;
using testing::HasSubstr;

Automaton formula(const std::string& text) { return translate(formula_of({"f", text}), {}); }
Automaton read(const std::string& text) { return buchi::read_automata({"in", text}).at(0); }

// Both over the propositions a and b.
void expect_language(const Automaton& automaton, const std::string& expected) {
  const Automaton reference = formula(expected);
  for (const Lasso& lasso : all_lassos(4, 3)) {
    ASSERT_EQ(runs_accept(automaton, lasso, {"a", "b"}), runs_accept(reference, lasso, {"a", "b"}))
        << expected;
  }
}

TEST(LtlReader, TakesEverySpelling) {
  const std::vector<std::pair<std::string, std::string>> same{
      {"GFa -> Xb", "([](<>a)) -> (X b)"},
      {"□(a → ◇¬b) ∧ ○a", "[](a -> <>!b) && X a"},
      {"always (a implies eventually b)", "[](a -> <>b)"},
      {"a R b | a xor b", "((a V b) || a) <-> !b"},
      {"a \\/ b /\\ ~a U b", "a || (b && ((!a) U b))"},
      {"a U(b)", "a U b"},
      {"F G(\"a\" & {b}) & 1", "<>[](a && b)"},
      {"[] a U b", "([]a) U b"},
      {"a -> b -> X a", "a -> (b -> X a)"},
  };
  for (const auto& [written, plain] : same) expect_language(formula(written), plain);
}

TEST(LtlReader, PromelaExpressionsArePropositions) {
  EXPECT_THAT(
      formula("[]((x+1) * 2 > y[i].f U (len(c) <= 2 || P[0]@cs)) && <>(len(c)<=2 && F12 && q?[3])")
          .header.propositions,
      ElementsAre("(x+1) * 2 > y[i].f", "len(c) <= 2", "P[0]@cs", "F12", "q?[3]"));
}

TEST(LtlReader, RefusesWithThePlace) {
  EXPECT_THAT(refusal([] { formula("a U"); }), HasSubstr("f:1:4: expected a formula"));
  EXPECT_THAT(refusal([] { formula("(a b)"); }), HasSubstr("f:1:4: expected ')'"));
  EXPECT_THAT(refusal([] { formula(repeated("(", 200'000) + "a"); }), HasSubstr("limit of"));
}

TEST(HoaReader, ReadsEachFeature) {
  const std::string head = "/* a /* nested */ comment */ HOA: v1 AP: 2 \"a\" \"b\" ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Start: 0 Acceptance: 2 Inf(0)&Inf(1) --BODY-- State: 0 0 0{0} 0{1} 0{0 1}", "GFa & GFb"},
      {"Alias: @x 0&!1 Start: 0 Acceptance: 0 t tool: \"t\" \"1\" my.note: 3 x --BODY-- State: 0 "
       "[@x] 0",
       "G(a & !b)"},
      {"Start: 0 Start: 1 Acceptance: 1 Inf(0) --BODY-- State: [0] 0 \"n\" {0} 0 1 State: [!0] 1 0 "
       "1",
       "GFa"},
      {"Start: 0 Acceptance: 1 Inf(!0) --BODY-- State: 0 [0] 0 {0} [!0] 0", "GF!a"},
      {"Start: 0 Acceptance: 3 Inf(2) | Inf(0) --BODY-- State: 0 [0] 0 {0} [1] 0 {2} [t] 0 {1}",
       "GF(a | b)"},
      {"Start: 0 Acceptance: 2 Fin(0) & Inf(1) --BODY-- State: 0 [!0] 0 {0} [0&1] 0 {1} [0] 0",
       "FGa & GFb"},
      {"Start: 0 Acceptance: 1 Fin(!0) --BODY-- State: 0 [0] 0 {0} [t] 0", "FGa"},
      {"Start: 0 Acceptance: 0 f --BODY-- State: 0 [t] 0", "false"},
      {"Start: 0 --ABORT-- " + head +
           "Start: 1 Acceptance: 1 Inf(0) --BODY-- State: 1 [0] 1 [1] 0 State: 0 {0} [t] 0",
       "a U b"},
  };
  for (const auto& [rest, language] : cases)
    expect_language(read(head + rest + " --END--"), language);
}

TEST(HoaReader, RefusesByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Start: 0&1", "alternating"},
      {"States: 4000000000", "above the limit"},
      {"States: 1 Start: 1 Acceptance: 0 t --BODY-- --END--", "state 1 is used"},
      {"Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--", "proposition 0 is used"},
      {"Acceptance: 0 t --BODY-- State: 0 0 0 --END--", "implicit labels"},
      {"Acceptance: 0 t --BODY-- State: 0 [t] 0", "'--END--'"},
      {"Novel: 1", "unknown header"},
  };
  for (const auto& [rest, message] : cases) {
    EXPECT_THAT(refusal([&, &rest = rest] { read("HOA: v1 " + rest); }), HasSubstr(message));
  }
}

TEST(LbttReader, ReadsMarksOnStatesAndOnEdges) {
  expect_language(read("2 1  7 1 -1 7 a 3 b -1  3 0 9 -1 3 t -1"), "a U b");
  expect_language(read("1 2t  0 1  0 0 -1 & a t  0 1 -1 i ! b f  0 -1 e a a -1"), "GFa & GFb");
  EXPECT_THAT(refusal([] { read("1 0 0 1 -1 5 t -1"); }),
              HasSubstr("1:12: this state is not defined"));
}

TEST(NeverReader, FollowsPromela) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"never { a; b }", "a && X b"},
      {"never { a; end: b }", "a"},
      {"never { do :: a :: b -> break od }", "a U b"},
      {"never { do :: assert(a) od }", "<>!a"},
      {"never { do :: atomic { b -> assert(!b) } :: a od; accept_all: skip }", "a U b"},
      {"never n { accept: do :: a && !b :: else -> goto stuck od; stuck: false }", "[](a && !b)"},
      {"never { if :: goto on fi; on: a }", "X a"},
      {"never { goto on; b; on: if :: if :: a :: b fi fi }", "a || b"},
      {"#define either a || b\nbool a, b; init { printf(\"never\") }\nnever { !either }",
       "!a || b"},
  };
  for (const auto& [claim, language] : cases) expect_language(read(claim), language);
  EXPECT_THAT(read("never { (x > 1 && !(y[0] & 2)) || !z == 1 || (x>1) }").header.propositions,
              ElementsAre("x > 1", "y[0] & 2", "!z == 1"));
}

TEST(NeverReader, RefusesWhatNoAutomatonCanSay) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"never { x = 1 }", "without side effects"},
      {"never { c?x }", "without side effects"},
      {"never { (x++) }", "without side effects"},
      {"never { l: a; l: b }", "defined twice"},
      {"never { goto nowhere }", "not defined"},
      {"never { atomic { a; b } }", "may block"},
      {"init { skip }", "expected an automaton"},
      {"never { a; l: goto l }", "loop without a step"},
  };
  for (const auto& [claim, message] : cases) {
    EXPECT_THAT(refusal([&, &claim = claim] { read(claim); }), HasSubstr(message));
  }
}

TEST(Writers, KeepNamesAsText) {
  for (const std::string name :
       {"a) -> goto x", "a; b", "a */", "x = 1", "a\nb", "two words", "od", "true", ""}) {
    Automaton automaton = formula("a");
    automaton.header.propositions.front() = name;
    EXPECT_THAT(refusal([&] { write_automata({automaton}, buchi::Format::never); }),
                HasSubstr("no Promela condition"))
        << name;
    EXPECT_THAT(read(write_automata({automaton}, buchi::Format::hoa)).header.propositions,
                ElementsAre(name));
  }
  EXPECT_THAT(write_automata({formula(R"("x\" <b> &lt;")")}, buchi::Format::dot),
              HasSubstr(R"x([label="(x\" <b> &amp;lt;)"])x"));
}

TEST(NeverReader, ReadsWhatSpinWrites) {
  const Sandbox sandbox;
  for (const std::string text :
       {"[](a -> <>b)", "!(a U b)", "<>[]!a", "([]<>a) U b", "a V b", "false", "true"}) {
    expect_language(read(sandbox.run("spin -f '" + text + "'").out), text);
  }
}

}  // namespace
}  // namespace porcheck::tests
