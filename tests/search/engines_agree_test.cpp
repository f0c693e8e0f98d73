// The SAT search against the enumerator, with symmetry breaking on and off.
#include <gtest/gtest.h>

#include <set>

#include "helpers/random.hpp"
#include "instance/compare/isomorphism.hpp"
#include "search/check.hpp"
#include "search/engines.hpp"

namespace porcheck::tests {
namespace {

using search::Engine;
using search::Outcome;
using search::Question;

scheme::Scheme extend_v1(const std::string& text) {
  return scheme::read_scheme({"random.por", random_scheme_start + text});
}

// All that a check fixes, whichever of several equally small witnesses it gives.
std::vector<std::size_t> summary(const Outcome& outcome) {
  if (outcome.counterexamples.empty()) return {outcome.vacuous.value() ? 1U : 0U};
  const scheme::Instance& instance = outcome.counterexamples[0].instance;
  return {instance.program.states(),       instance.program.ops(),
          instance.automaton.states(),     instance.automaton.letters(),
          instance.program.edges().size(), instance.automaton.edges().size(),
          instance.pruned_cells()};
}

std::set<instance::Fingerprint> fingerprints(const Question& question, const Outcome& outcome) {
  const auto role = question.property.index() == 0 ? instance::AutomatonRole::given
                                                   : instance::AutomatonRole::searched;
  std::set<instance::Fingerprint> prints;
  for (const auto& found : outcome.counterexamples) {
    instance::Fingerprint print = fingerprint(found.instance, role);
    for (const std::size_t size : summary({.counterexamples = {found}})) print.push_back(size);
    EXPECT_TRUE(prints.insert(print).second) << "an instance is listed twice";
  }
  return prints;
}

// Returns the number of counterexamples listed.
std::size_t expect_agreement(const scheme::Scheme& scheme, Question question) {
  const Outcome reference = check(scheme, question);
  EXPECT_FALSE(reference.stopped);
  for (const auto& [engine, symmetry] :
       {std::pair{Engine::sat, false}, {Engine::enumeration, true}, {Engine::enumeration, false}}) {
    question.engine = engine;
    question.break_symmetry = symmetry;
    const Outcome outcome = check(scheme, question);
    EXPECT_EQ(summary(outcome), summary(reference))
        << "engine " << static_cast<int>(engine) << ", symmetry " << symmetry;
    EXPECT_EQ(outcome.counterexamples.size(), reference.counterexamples.size());
    if (reference.counterexamples.size() < question.counterexamples) {
      EXPECT_EQ(fingerprints(question, outcome), fingerprints(question, reference));
    }
  }
  return reference.counterexamples.size();
}

scheme::Scheme random_shipped_scheme(Random& random, std::size_t drop_percent) {
  scheme::Scheme scheme = scheme::load_scheme(random.pick({"v0", "v1", "offline"}));
  std::vector<std::string> dropped;
  for (const char* name : {"C0", "C1", "C2", "C3"}) {
    if (random.chance(drop_percent)) dropped.emplace_back(name);
  }
  adjust_conditions(
      scheme, dropped,
      random.chance(25) ? std::vector<std::string>{"C3dfs"} : std::vector<std::string>{});
  return scheme;
}

TEST(EnginesAgree, OnRandomAutomataAndDroppedConditions) {
  std::size_t refuted = 0;
  const unsigned count = std::max(rounds(120), 120U);
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const scheme::Scheme scheme = random_shipped_scheme(random, 12);
    const bool larger = seed % 20 == 0;
    const std::size_t size = random.between(1, larger ? 2 : 3);
    refuted += expect_agreement(
        scheme,
        {random_automaton(random, size, larger ? 2 : random.between(2, 4)), larger ? 3U : 2U, 2});
  }
  EXPECT_GT(refuted, count / 6);
  EXPECT_LT(refuted, count * 5 / 6);
}

TEST(EnginesAgree, OnEveryCounterexampleUpToIsomorphism) {
  std::size_t complete_lists = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const scheme::Scheme scheme = random_shipped_scheme(random, 15);
    const Question question{random_automaton(random, 2, random.between(2, 3)), 2, 2, Engine::sat,
                            60};
    const std::size_t count = expect_agreement(scheme, question);
    complete_lists += count > 1 && count < question.counterexamples ? 1 : 0;
  }
  EXPECT_GT(complete_lists, 3U);
}

TEST(EnginesAgree, OnClasses) {
  std::size_t refuted = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const search::ClassBounds bounds =
        seed % 2 == 0 ? search::ClassBounds{search::AutomatonClass::any, 2, 2, random.between(2, 3)}
                      : search::ClassBounds{search::AutomatonClass::si_normal_form, 3, 2, 4};
    refuted += expect_agreement(random_shipped_scheme(random, 15), {bounds, 2, 2});
  }
  EXPECT_GT(refuted, 2U);
  EXPECT_LT(refuted, 12U);
}

TEST(EnginesAgree, OnTheMembersOfEachClass) {
  const scheme::Scheme scheme = extend_v1("claim not (all q: State | enabled(q) = {})");
  for (const auto& bounds :
       {search::ClassBounds{search::AutomatonClass::any, 2, 2, 3},
        search::ClassBounds{search::AutomatonClass::si_normal_form, 3, 2, {}},
        search::ClassBounds{search::AutomatonClass::stutter_invariant, 2, 2, 4},
        search::ClassBounds{search::AutomatonClass::every_state_stutter_invariant, 2, 2, 4},
        search::ClassBounds{search::AutomatonClass::deterministic_stutter_invariant, 2, 2, {}}}) {
    const std::size_t count = expect_agreement(scheme, {bounds, 1, 1, Engine::sat, 5000});
    EXPECT_GT(count, 50U);
    EXPECT_LT(count, 5000U);
  }
}

TEST(EnginesAgree, OnRandomSchemes) {
  std::size_t refuted = 0;
  const unsigned count = std::max(rounds(300), 300U);
  for (unsigned seed = 0; seed < count; ++seed) {
    Random random(seed);
    std::string text = "drop C0 drop C2\ncondition X: " + random_scheme_formula(random, 3);
    if (random.chance(70)) text += "\nclaim " + random_scheme_formula(random, 3);
    SCOPED_TRACE(text);
    refuted += expect_agreement(extend_v1(text),
                                {random_automaton(random, 2, 2), 2, seed % 4 == 0 ? 2U : 1U});
  }
  EXPECT_GT(refuted, count / 6);
  EXPECT_LT(refuted, count * 5 / 6);
}

// Sharper than comparing verdicts: the formula must have the same value on every instance.
TEST(EnginesAgree, OnTheModelsOfRandomFormulas) {
  std::size_t contingent = 0;
  for (unsigned seed = 0; seed < 250; ++seed) {
    Random random(seed);
    const std::string formula = random_scheme_formula(random, 4);
    SCOPED_TRACE(formula);
    const scheme::Scheme scheme = extend_v1("claim " + formula);
    const std::size_t size = seed % 2 == 0 ? 1 : 2;
    const scheme::Space space{4 - size, 1, random_automaton(random, size, 2)};
    const auto models = [&](auto engine, scheme::NodeId goal) {
      std::set<instance::Fingerprint> found;
      engine({scheme,
              {goal},
              space,
              [&](const scheme::Instance& instance) {
                found.insert(fingerprint(instance, instance::AutomatonRole::given));
                return false;
              }},
             Stop{});
      return found;
    };
    const auto holds = models(search::search_by_enumeration, scheme.claim);
    const auto fails = models(search::search_by_enumeration, scheme.refuted);
    ASSERT_EQ(models(search::search_by_sat, scheme.claim), holds);
    ASSERT_EQ(models(search::search_by_sat, scheme.refuted), fails);
    contingent += !holds.empty() && !fails.empty() ? 1 : 0;
  }
  EXPECT_GT(contingent, 50U);
}

}  // namespace
}  // namespace porcheck::tests
