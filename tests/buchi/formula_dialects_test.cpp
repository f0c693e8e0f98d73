#include <gmock/gmock.h>

#include "buchi/formats/formats.hpp"
#include "buchi/formats/ltl_syntax.hpp"
#include "buchi/formats/properties.hpp"
#include "buchi/formats/readers.hpp"
#include "buchi/translate.hpp"
#include "helpers/errors.hpp"
#include "helpers/formulas.hpp"
#include "helpers/process.hpp"
#include "helpers/words.hpp"
#include "promela/model/model.hpp"

namespace porcheck::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Pairs = std::vector<std::pair<std::string, std::string>>;

buchi::Automaton translated(const std::string& text) {
  return translate(formula_of({"f", text}), {});
}

std::vector<std::string> notes_on(const std::string& text) {
  std::vector<std::string> notes;
  buchi::read_ltl({"f", text}, notes);
  return notes;
}

promela::Model model_with(const std::string& first, const std::string& second = "true") {
  return promela::parse_model({{"m", "bool a, b, c, Fa, M; byte x; init { skip } ltl one { " +
                                         first + " } ltl two { " + second + " }"}});
}

std::vector<std::string> model_notes_on(const std::string& text) {
  return model_with(text).claims[0].notes;
}

TEST(SpotDialect, ReadsAsSpotDoes) {
  const Pairs same{{"X[2] a", "X X a"},
                   {"X[0]a & X[!]b", "a && X b"},
                   {"X[2!]a", "X X a"},
                   {"F[1..2] a", "X a || X X a"},
                   {"G[0:2]a", "a && X a && X X a"},
                   {"F[2..]a", "X X <>a"},
                   {"G[1:$]a", "X []a"},
                   {"GF[0..1]a U b", "([](a || X a)) U b"},
                   {"X[]a", "X G a"},
                   {"a UXb", "a U (X b)"},
                   {"(a)Mb", "b U (a && b)"},
                   {"a W0", "[]a"},
                   {"G(a + Xb)", "[](a || X b)"},
                   {"(a) * !b + X(b)", "(a && !b) || X b"},
                   {"()a ∪ tRue ∩ b", "X a || b"},
                   {"GFALSE | {!a && b}", "!a && b"}};
  for (const auto& [written, plain] : same) {
    const buchi::Automaton left = translated(written);
    const buchi::Automaton right = translated(plain);
    for (const Lasso& lasso : all_lassos(4, 3))
      ASSERT_EQ(runs_accept(left, lasso, {"a", "b"}), runs_accept(right, lasso, {"a", "b"}))
          << written;
  }
  EXPECT_THAT(
      translated("G(r -> X G1) & GF0 & X_a & x + y > 1 & {x & 4} & {P:v > 0}").header.propositions,
      ElementsAre("r", "G1", "F0", "_a", "x + y > 1", "x & 4", "P:v > 0"));
}

TEST(BothDialects, RefuseByName) {
  const Pairs cases{{"G(a -> {a;b})", "PSL (a sequence)"},
                    {"{a[*]}", "PSL (repetition)"},
                    {"{a*}", "PSL (repetition)"},
                    {"a[=2]", "PSL (repetition)"},
                    {"{a:b}", "PSL (fusion)"},
                    {"{a}[]-> b", "PSL (suffix implication)"},
                    {"{a} |=> b", "PSL (suffix implication)"},
                    {"{a}!", "PSL (strong closure)"},
                    {"F[2..1] a", "ends before it starts"},
                    {"X[1..2] a", "expected X[n]"},
                    {"X[99999999999999999999] a", "limit of"},
                    {repeated("F[0..900] ", 9) + "a", "limit of"}};
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, &text = text] { translated(text); }), HasSubstr(message)) << text;
    EXPECT_THAT(refusal([&, &text = text] { model_with(text); }), HasSubstr(message)) << text;
  }
  EXPECT_THAT(refusal([] { translated("p + -"); }), HasSubstr("expected a value"));
  EXPECT_THAT(refusal([] { translated("a[1 U b"); }), HasSubstr("never closed"));
  EXPECT_THAT(refusal([] { translated("(X a) == b"); }), HasSubstr("part of a proposition"));
  EXPECT_THAT(refusal([] { model_with("F a & x"); }), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal([] { model_with("x & 4 & F a"); }), HasSubstr("ambiguous"));
}

TEST(SpinDialect, TakesTheSameOperators) {
  Pairs same{{"a M b", "!(!a W !b)"},
             {"a xor X b", "!(a <-> X b)"},
             {"X[2] a && X[!] b", "X X a && X b"},
             {"F[1..2] a", "X (a || X a)"},
             {"G[1..] a", "X [] a"},
             {"a UXb", "a U (X b)"},
             {"GFb => Fa", "[]<>b -> (Fa)"},
             {"a | b & F c", "a || (b && <>c)"},
             {"G a & ~F b", "([]a) && !<>b"},
             {"F(x & 4) | G M", "(<>(x & 4)) || []M"},
             {"\"x > 1\" U {x == 0} ∨ ⊥", "((x > 1) U (x == 0)) || false"}};
  for (const buchi::Spelling& spelling : buchi::spellings()) {
    if (spelling.text == "+" || spelling.text == "*") continue;
    const auto use = [&](std::string_view text) {
      return (spelling.is_prefix() ? "" : "([]a) ") + std::string(text) + " (<>b)";
    };
    const auto first = std::find_if(buchi::spellings().begin(), buchi::spellings().end(),
                                    [&](const auto& other) { return other.op == spelling.op; });
    same.emplace_back(use(spelling.text), use(first->text));
  }
  for (const auto& [written, plain] : same) {
    const promela::Model model = model_with(written, plain);
    EXPECT_EQ(model.claims[0].formula, model.claims[1].formula) << written;
  }
}

TEST(BothDialects, ShowTheReadingWhereTheyDiffer) {
  const std::vector<std::array<std::string, 3>> cases{
      {"a U b U c", "a U (b U c)", "(a U b) U c"},
      {"a -> b -> c", "a -> (b -> c)", "(a -> b) -> c"},
      {"[] a | b", "([] a) | b", "[] (a | b)"},
      {"a & b U c", "a & (b U c)", "(a & b) U c"},
      {"!x == 1", "!(x == 1)", "(!x) == 1"}};
  for (const auto& [text, spot, spin] : cases) {
    EXPECT_THAT(notes_on(text), ElementsAre(HasSubstr("read as '" + spot + "'")));
    EXPECT_THAT(model_notes_on(text), ElementsAre(HasSubstr("read as '" + spin + "'")));
  }
  for (const std::string text : {"[](a -> <>b) && a && b || c", "(a U b) U c", "[] x + 1 == -x",
                                 "a <-> b <-> c", "![]<>!a", "a & b && c", "GF a & G b"}) {
    EXPECT_THAT(notes_on(text), IsEmpty()) << text;
    EXPECT_THAT(model_notes_on(text), IsEmpty()) << text;
  }
  EXPECT_THAT(notes_on("a | b xor c"), ElementsAre(HasSubstr("Spot would read 'a | (b xor c)'")));
  EXPECT_THAT(model_notes_on("[] ~a"), ElementsAre(HasSubstr("flips all bits")));
}

TEST(BothDialects, CommandsPrintTheNote) {
  const Sandbox sandbox;
  sandbox.write("m.pml", "bool a, b, c; init { skip }\nltl p { a -> b -> c }\n");
  EXPECT_THAT(sandbox.run("porcheck verify m.pml").out, HasSubstr("'(a -> b) -> c'"));
  EXPECT_THAT(sandbox.run("porcheck verify m.pml --ltl 'a U b U c'").out,
              HasSubstr("'(a U b) U c'"));
  EXPECT_THAT(sandbox.run("porcheck stutter --ltl 'a U b U c'").err, HasSubstr("'a U (b U c)'"));
}

// The first proposition of each.
std::vector<std::string> contents(const std::string& text, std::vector<std::string>& notes) {
  std::vector<std::string> names;
  for (const auto& property : buchi::read_properties({"in", text}, {}, notes))
    names.push_back(
        std::visit([](const auto& given) { return given.header.propositions.front(); }, property));
  return names;
}

constexpr const char* hoa =
    "HOA: v1 name: \"never --END--\" Start: 0 AP: 1 \"h\" Acceptance: 1 Fin(0) --BODY-- State: 0 "
    "[0] 0 --END--\n";

TEST(Streams, MixEveryFormat) {
  const std::string json = write_automata({translated("j")}, buchi::Format::json);
  const std::vector<std::string> parts{hoa, "never { n }\n", "1 0\n0 1 -1\n0 & l t\n-1\n",
                                       json + "\n", "[] f # why\n"};
  const std::vector<std::string> names{"h", "n", "l", "j", "f"};
  std::vector<std::string> notes;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t k = 0; k < parts.size(); ++k) {
      EXPECT_THAT(contents(parts[i] + parts[k], notes), ElementsAre(names[i], names[k]));
      EXPECT_EQ(buchi::is_promela({"in", parts[i] + parts[k]}), i == 1 && k == 1);
    }
  }
  EXPECT_THAT(notes, IsEmpty());
  EXPECT_EQ(buchi::read_automata({"in", parts[1] + hoa + parts[2] + json}).size(), 4);
  EXPECT_THAT(refusal([&] {
                buchi::read_automata({"in", parts[1] + parts[4]});
              }),
              HasSubstr("in:2:1: expected an automaton"));
  EXPECT_THAT(refusal([&] { contents(hoa + std::string("never { x = 1 }"), notes); }),
              HasSubstr("in:2:9:"));
  EXPECT_THAT(refusal([&] { contents(hoa + std::string("ltl { a }"), notes); }),
              HasSubstr("in:2:1: an ltl block"));
}

TEST(Streams, HoldOneFormulaALine) {
  std::vector<std::string> notes;
  EXPECT_THAT(
      contents("# if it's \"so\n\ninit U done // why\n/* two\nlines */ {x > 1}\na U b U c\nnever\n",
               notes),
      ElementsAre("init", "x > 1", "a", "never"));
  EXPECT_THAT(notes, ElementsAre(HasSubstr("in:6: the formula is read as")));
  EXPECT_THAT(refusal([&] { contents("Ga\n\na U\nb\n", notes); }),
              HasSubstr("in:3:4: expected a formula"));
}

TEST(Streams, TellPromelaApart) {
  for (const std::string text :
       {"#include \"m.h\"\nMODEL\n", "ltl { [] a }", "byte M;\nactive [2] proctype P() { skip }",
        "typedef T { bit b }\nT t;\nchan c = [1] of { T }\ninit { skip }",
        "#define p x\nnever { p };"})
    EXPECT_TRUE(buchi::is_promela({"in", text})) << text;
  for (const std::string text :
       {"", "# include these\nG a", "active U b", "init { skip }\nHOA: v1"})
    EXPECT_FALSE(buchi::is_promela({"in", text})) << text;
}

}  // namespace
}  // namespace porcheck::tests
