// A program that builds, changes and judges instances by the fields that were released.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "buchi/formats.hpp"
#include "sat/session.hpp"
#include "scheme/evaluator.hpp"
#include "search/check.hpp"
#include "search/engines.hpp"
#include "search/witness.hpp"
#include "support/shipped.hpp"

namespace porcheck {
namespace {

using scheme::OpId;
using scheme::StateId;

buchi::LetterAutomaton b1() {
  return spell_out(buchi::read_automata(find_shipped(Shelf::automata, "b1").value()).at(0));
}

TEST(ReleasedInstance, ACounterexampleCanBeChangedAndJudgedAgain) {
  const scheme::Scheme v0 = scheme::load_scheme("v0");
  const search::Outcome outcome = search::check(v0, {b1(), 2, 2});
  ASSERT_EQ(outcome.counterexamples.size(), 1U);
  scheme::Instance instance = outcome.counterexamples[0].instance;
  EXPECT_TRUE(search::judge(v0, instance).refutes());
  scheme::Evaluator evaluator(v0.logic, instance);
  EXPECT_FALSE(evaluator.holds(v0.claim));
  for (const scheme::CellId cell : instance.ample.keys()) {
    instance.ample[cell] = instance.program.enabled(instance.layout.state(cell));
    evaluator.set_open(cell, false);
  }
  EXPECT_TRUE(evaluator.holds(v0.claim));
  EXPECT_FALSE(search::judge(v0, instance).refutes());
  instance = outcome.counterexamples[0].instance;
  evaluator.forget_all();
  EXPECT_FALSE(evaluator.holds(v0.claim));
}

TEST(ReleasedInstance, TheEnginesShowAndTakeIt) {
  const scheme::Scheme v0 = scheme::load_scheme("v0");
  std::size_t by_enumeration = 0;
  scheme::Space space{2, 2, b1()};
  space.break_symmetry = false;
  const search::Query query{v0, goal_with(v0, v0.refuted), space,
                            [&](const scheme::Instance& found) {
                              by_enumeration += search::judge(v0, found).refutes() ? 1 : 0;
                              return false;
                            }};
  EXPECT_FALSE(search::search_by_enumeration(query, {}));
  std::size_t by_sat = 0;
  sat::Session session(v0, query.goal, space, sat::View::whole, {});
  while (const auto found = session.solve()) {
    by_sat += search::judge(v0, *found).refutes() ? 1 : 0;
    session.exclude(*found);
  }
  EXPECT_GT(by_sat, 0U);
  EXPECT_EQ(by_sat, by_enumeration);
}

TEST(ReleasedInstance, BranchesAndFurtherOperationsSurviveAFile) {
  scheme::Program program(2, 10);
  program.next[StateId{0}][OpId{9}] = StateId{1};
  program.next[StateId{0}][OpId{1}] = StateId{1};
  program.branches = {{StateId{0}, OpId{1}, StateId{0}}};
  scheme::Instance instance(program, b1(), scheme::SelectorShape::per_product_state);
  instance.ample[{}].reset();
  const std::string file = search::witness_json(scheme::load_scheme("v1"), instance).dump();
  const scheme::Instance read = search::read_witness({"saved", file}).instance;
  EXPECT_EQ(read.program.next, program.next);
  EXPECT_EQ(read.program.branches, program.branches);
  EXPECT_TRUE(read.ample[{}].none());
  EXPECT_EQ(read.further_ample[{}], scheme::Ops().set(9));
}

TEST(Released, AVersionThatIsSetByHandCounts) {
  scheme::Scheme scheme = scheme::load_scheme("stubborn-deadlock");
  ASSERT_EQ(scheme.version, 2U);
  scheme.lacks_automaton = false;
  EXPECT_FALSE(carries_automaton(scheme));
  scheme.version = 1;
  EXPECT_TRUE(carries_automaton(scheme));
}

}  // namespace
}  // namespace porcheck
