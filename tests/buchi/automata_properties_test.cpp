// Seeded tests of the automata algorithms against direct evaluation on lasso words.
#include <gtest/gtest.h>

#include <set>

#include "buchi/complement.hpp"
#include "buchi/formats/formats.hpp"
#include "buchi/formats/readers.hpp"
#include "buchi/letter_automaton.hpp"
#include "buchi/normal_form.hpp"
#include "buchi/reduce.hpp"
#include "buchi/stutter.hpp"
#include "buchi/translate.hpp"
#include "helpers/formulas.hpp"
#include "helpers/words.hpp"

namespace porcheck::tests {
namespace {

using buchi::Alphabet;
using buchi::Automaton;

const std::vector<std::string> pqr{"p", "q", "r"};

buchi::LtlProperty parse(const std::string& text) { return formula_of({"formula", text}); }

Automaton some_automaton(Random& random) {
  if (random.chance(40)) return translate(parse(Ltl::random(random, 3).text()), {});
  const std::size_t states = random.between(1, 5);
  return with_guards(random_automaton(random, states, random.chance(70) ? 2 : 4));
}

void expect_same_language(Random& random, const Automaton& left, const Automaton& right) {
  for (int round = 0; round < 30; ++round) {
    const Lasso lasso = random_lasso(random, random.chance(50) ? 2 : 8);
    ASSERT_EQ(runs_accept(left, lasso, pqr), runs_accept(right, lasso, pqr))
        << write_automata({left, right}, buchi::Format::hoa);
  }
}

void expect_valid(const Automaton& automaton, const buchi::StutterWitness& witness) {
  const Lasso accepted = lasso_of(witness.accepted);
  const Lasso rejected = lasso_of(witness.rejected);
  EXPECT_TRUE(stutter_equivalent(accepted, rejected));
  EXPECT_TRUE(runs_accept(automaton, accepted, automaton.header.propositions));
  EXPECT_FALSE(runs_accept(automaton, rejected, automaton.header.propositions));
}

TEST(Translation, AgreesWithDirectEvaluation) {
  Random random(1);
  for (int round = 0; round < 1500; ++round) {
    const Ltl formula = Ltl::random(random, 2 + round % 3);
    const Automaton automaton = translate(parse(formula.text()), {});
    for (int word = 0; word < 15; ++word) {
      const Lasso lasso = random_lasso(random, 8);
      ASSERT_EQ(runs_accept(automaton, lasso, pqr), formula.values(lasso)[0]) << formula.text();
    }
  }
}

TEST(Reduction, KeepsTheLanguage) {
  Random random(2);
  for (int round = 0; round < 500; ++round) {
    const Automaton automaton = some_automaton(random);
    const Automaton smaller = reduce(automaton, {});
    EXPECT_LE(smaller.states.size(), automaton.states.size());
    expect_same_language(random, automaton, smaller);
  }
}

TEST(Complement, AcceptsExactlyTheOtherWords) {
  Random random(3);
  for (int round = 0; round < 400; ++round) {
    const Automaton automaton = some_automaton(random);
    const buchi::GeneralizedAutomaton others = complement(automaton, {});
    ASSERT_FALSE(accepted_word(product(generalize(automaton), others, {})));
    const Automaton other = degeneralize(others, automaton.header);
    for (int word = 0; word < 25; ++word) {
      const Lasso lasso = random_lasso(random, 8);
      ASSERT_NE(runs_accept(automaton, lasso, pqr), runs_accept(other, lasso, pqr)) << round;
    }
  }
}

TEST(Stutter, NegatingTheFormulaAgreesWithComplementingTheAutomaton) {
  Random random(4);
  int sensitive = 0;
  int invariant_with_next = 0;
  for (int round = 0; round < 800; ++round) {
    const buchi::LtlProperty property = parse(Ltl::random(random, 3 + round % 2).text());
    SCOPED_TRACE(property.header.name);
    const Automaton automaton = translate(property, {});
    const auto by_formula = stutter_witness(property, {});
    const auto by_automaton = stutter_witness(automaton, {});
    ASSERT_EQ(by_formula.has_value(), by_automaton.has_value());
    if (by_formula) {
      expect_valid(automaton, *by_formula);
      expect_valid(automaton, *by_automaton);
      ++sensitive;
    } else if (property.formulas[property.root].has_next) {
      ++invariant_with_next;
    }
  }
  EXPECT_GT(sensitive, 50);
  EXPECT_GT(invariant_with_next, 20);
}

TEST(Stutter, AgreesWithTryingAllShortWords) {
  Random random(5);
  std::map<std::vector<std::size_t>, std::vector<Lasso>> classes;
  for (const Lasso& lasso : all_lassos(2, 5)) classes[stutter_class(lasso)].push_back(lasso);
  int invariant = 0;
  constexpr int rounds = 300;
  for (int round = 0; round < rounds; ++round) {
    const Automaton automaton = with_guards(random_automaton(random, random.between(2, 4), 2));
    if (const auto witness = stutter_witness(automaton, {})) {
      expect_valid(automaton, *witness);
      continue;
    }
    ++invariant;
    for (const auto& [key, lassos] : classes) {
      const bool first = runs_accept(automaton, lassos[0], pqr);
      for (const Lasso& lasso : lassos)
        ASSERT_EQ(runs_accept(automaton, lasso, pqr), first) << round;
    }
  }
  EXPECT_GT(invariant, rounds / 5);
  EXPECT_LT(invariant, rounds * 4 / 5);
}

TEST(NormalForm, KeepsTheLanguageAndMeetsDefinition12) {
  Random random(6);
  int normalised = 0;
  for (int round = 0; round < 600; ++round) {
    const Automaton automaton = some_automaton(random);
    if (stutter_witness(automaton, {})) continue;
    ++normalised;
    for (const Alphabet alphabet : {Alphabet::letters, Alphabet::classes}) {
      const Automaton normal = normal_form(automaton, alphabet, {});
      ASSERT_FALSE(first_broken_clause(normal, alphabet));
      if (alphabet == Alphabet::letters &&
          normal.states.size() <= buchi::LetterAutomaton::max_states) {
        ASSERT_TRUE(is_si_normal_form(spell_out(normal)));
      }
      expect_same_language(random, automaton, normal);
      ASSERT_FALSE(accepted_word(product(generalize(normal), complement(automaton, {}), {})));
    }
  }
  EXPECT_GT(normalised, 200);
}

TEST(NormalForm, BothChecksOfDefinition12Agree) {
  Random random(7);
  std::set<int> clauses;
  for (int round = 0; round < 1500; ++round) {
    const Automaton source = with_guards(random_automaton(random, 2, 2));
    buchi::LetterAutomaton automaton = spell_out(normal_form(source, Alphabet::letters, {}));
    const auto edges = buchi::possible_edges(automaton.states(), automaton.letters());
    const buchi::LetterEdge edge = edges[random.below(edges.size())];
    if (random.chance(70)) {
      automaton.set(edge, !automaton.has(edge));
    } else {
      automaton.accepting[edge.source].flip();
    }
    const auto broken = first_broken_clause(with_guards(automaton), Alphabet::letters);
    ASSERT_EQ(!broken, is_si_normal_form(automaton));
    clauses.insert(broken ? broken->clause : -1);
  }
  EXPECT_EQ(clauses, (std::set{-1, 0, 1, 2, 3, 4}));
}

TEST(Formats, RoundTrip) {
  Random random(8);
  for (int round = 0; round < 300; ++round) {
    const Automaton automaton = some_automaton(random);
    for (const buchi::Format format :
         {buchi::Format::hoa, buchi::Format::never, buchi::Format::json}) {
      const std::vector<Automaton> copies =
          buchi::read_automata({"copy", write_automata({automaton, automaton}, format)});
      ASSERT_EQ(copies.size(), 2U);
      expect_same_language(random, automaton, copies[1]);
      if (format != buchi::Format::never) ASSERT_EQ(spell_out(copies[1]), spell_out(automaton));
    }
  }
}

}  // namespace
}  // namespace porcheck::tests
