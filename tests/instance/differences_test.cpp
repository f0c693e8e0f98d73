// The second opinions on stutter-trace inclusion and on stuttering bisimilarity.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "helpers/random.hpp"
#include "instance/compare/stutter_class.hpp"
#include "instance/judge/judge.hpp"
#include "instance/judge/selectors.hpp"
#include "scheme/structure.hpp"

namespace porcheck::tests {
namespace {

using instance::ComparedGraph;
using instance::StatePath;
using scheme::StateId;

// Its two graphs are any, so that neither need be part of the other.
scheme::Scheme comparing(const std::string& claim) {
  return scheme::read_scheme({"s.por",
                              "version 2\nunknown G: set State * State\n"
                              "unknown H: set State * State\nkeep s -a-> t if true\nclaim: " +
                                  claim + "(G, H)"});
}

scheme::Instance two_random_graphs(Random& random, const scheme::Scheme& scheme) {
  const std::size_t states = random.between(1, 6);
  const std::size_t letters = random.between(1, 3);
  scheme::Program program(states, 1);
  for (scheme::Letter& label : program.labels) label = id_at<scheme::Letter>(random.below(letters));
  scheme::Instance instance(program, scheme::blind_automaton(letters), scheme.shape);
  add_empty_tables(scheme.logic.signature, {}, instance);
  for (std::size_t edge = 0; edge < states * states; ++edge) {
    const bool present = random.chance(30);
    for (scheme::Table& table : instance.unknowns) table[edge] = present != random.chance(6);
  }
  return instance;
}

bool is_path_of(const ComparedGraph& graph, const StatePath& path) {
  for (std::size_t step = 0; step < path.steps(); ++step) {
    if (!graph.successors[path.states[step]][index(path.target(step))]) return false;
  }
  return true;
}

bool is_complete(const ComparedGraph& graph, const StatePath& path) {
  return path.loop_start || graph.successors[path.states.back()].none();
}

// `judge` throws if the evaluator or the nested DFS has another opinion.
TEST(Differences, ALostRunIsACompleteRunAndTheEvaluatorAgrees) {
  Random random(11);
  const scheme::Scheme scheme = comparing("stutter_included");
  std::map<std::pair<bool, bool>, std::size_t> kinds;
  for (unsigned round = 0; round < rounds(3000); ++round) {
    const instance::Judgement judgement =
        instance::judge(scheme, two_random_graphs(random, scheme));
    ASSERT_EQ(judgement.differences.empty(), judgement.claim_holds) << round;
    if (judgement.claim_holds) continue;
    const auto& [left, right, cause] = *judgement.differences[0];
    const auto& [run, beginning] = std::get<instance::LostRun>(cause);
    EXPECT_TRUE(run.states[0] == StateId{} && is_path_of(left, run) && is_complete(left, run));
    ++kinds[{run.loop_start.has_value(), beginning.empty()}];
  }
  EXPECT_EQ(kinds.size(), 4U);
}

// The labels of the first blocks of a run, and -1 after its end.
std::vector<long> first_blocks(const scheme::Program& program, const StatePath& run) {
  std::vector<long> blocks;
  for (std::size_t at = 0, steps = 0; blocks.size() < 30 && steps < 300; ++steps) {
    const auto label = static_cast<long>(program.labels[run.states[at]]);
    if (blocks.empty() || blocks.back() != label) blocks.push_back(label);
    if (++at < run.states.size()) continue;
    if (!run.loop_start) {
      blocks.push_back(-1);
      break;
    }
    at = *run.loop_start;
  }
  return blocks;
}

TEST(Differences, TheAutomatonOfARunAcceptsExactlyTheEquivalentOnes) {
  Random random(12);
  const auto random_run = [&] {
    scheme::Program program(random.between(1, 5), 1);
    StatePath run;
    for (const StateId state : program.labels.keys()) {
      program.labels[state] = id_at<scheme::Letter>(random.below(2));
      run.states.push_back(state);
    }
    if (random.chance(75)) run.loop_start = random.below(program.states());
    return std::pair(program, run);
  };
  std::size_t equivalent = 0;
  for (unsigned round = 0; round < rounds(5000); ++round) {
    const auto [program, run] = random_run();
    const auto [other_program, other] = random_run();
    ComparedGraph graph;
    graph.successors.resize(other.states.size());
    for (std::size_t step = 0; step < other.steps(); ++step)
      graph.successors[other.states[step]].set(index(other.target(step)));
    const bool expected = first_blocks(program, run) == first_blocks(other_program, other);
    ASSERT_EQ(has_run_in(other_program, graph, automaton_of(stutter_class_of(program, run))),
              expected)
        << round;
    equivalent += expected ? 1U : 0U;
  }
  EXPECT_GT(equivalent, rounds(100));
}

// Whether each pair rests only on pairs that are settled before it.
bool is_well_founded(const std::vector<instance::Distinction>& all) {
  std::set<instance::StatePair> settled;
  for (std::size_t round = 0; round < all.size(); ++round) {
    for (const instance::Distinction& each : all) {
      if (std::ranges::all_of(each.tries, [&](auto pair) { return settled.contains(pair); }))
        settled.insert(each.pair);
    }
  }
  return settled.size() == all.size();
}

TEST(Differences, EachDistinctionIsAMoveOfAPairThatTheEvaluatorTellsApartToo) {
  Random random(13);
  const scheme::Scheme scheme = comparing("stutter_bisimilar");
  const scheme::Scheme relation =
      scheme::read_scheme({"s.por",
                           "version 2\nunknown G: set State * State\nunknown H: set State * State\n"
                           "keep s -a-> t if s -> t in stutter_bisimilarity(G, H)\nclaim: true"});
  std::size_t nested = 0;
  for (unsigned round = 0; round < rounds(1500); ++round) {
    const scheme::Instance instance = two_random_graphs(random, scheme);
    const instance::Judgement judgement = instance::judge(scheme, instance);
    ASSERT_EQ(judgement.differences.empty(), judgement.claim_holds) << round;
    if (judgement.claim_holds) continue;
    const auto& [left, right, cause] = *judgement.differences[0];
    const auto& all = std::get<std::vector<instance::Distinction>>(cause);
    EXPECT_TRUE(is_well_founded(all)) << round;
    scheme::Evaluator evaluator(relation.logic, instance);
    for (const auto& [pair, left_moves, diverges, move, tries] : all) {
      const ComparedGraph& graph = left_moves ? left : right;
      EXPECT_EQ(move.states[0], left_moves ? pair.left : pair.right);
      EXPECT_TRUE(is_path_of(graph, move) && (!diverges || is_complete(graph, move))) << round;
      EXPECT_TRUE(
          instance::is_kept(relation, evaluator, {{pair.left, {}}, {}, {pair.right, {}}, true})
              .is_false());
    }
    nested += all.size() > 1 ? 1U : 0U;
  }
  EXPECT_GT(nested, rounds(30));
}

TEST(Differences, AnEvaluatorThatSaysOtherwiseIsDisputed) {
  for (const char* claim : {"stutter_included", "stutter_bisimilar"}) {
    Random random(14);
    scheme::Scheme scheme = comparing(claim);
    scheme::NodeId& formula = scheme.graph_comparisons.at(0).formula;
    formula = scheme.logic.negate(formula);
    for (unsigned round = 0; round < 20; ++round)
      EXPECT_THROW(instance::judge(scheme, two_random_graphs(random, scheme)),
                   instance::DisputedInstance);
  }
}

TEST(SmallestReduction, OfStubbornSetsIsTheLeastOfAllLegalOnes) {
  Random random(15);
  const scheme::Scheme scheme = scheme::load_scheme("stubborn-deadlock");
  std::size_t reduced = 0;
  for (unsigned round = 0; round < rounds(40); ++round) {
    scheme::Program program = random_instance(random, 3, 2, scheme::blind_automaton(1)).program;
    program.add({{}, {}, id_at<StateId>(random.below(3))});
    scheme::Instance instance(program, scheme::blind_automaton(1), scheme.shape);
    add_empty_tables(scheme.logic.signature, {}, instance);
    const scheme::Instance smallest = instance::smallest_reduction(scheme, instance).value();
    std::optional<instance::ReducedSize> least;
    for (unsigned bits = 0; bits < 64; ++bits) {
      for (unsigned bit = 0; bit < 6; ++bit) instance.unknowns.at(0)[bit] = (bits >> bit & 1U) != 0;
      if (!instance::judge(scheme, instance).meets_required) continue;
      const instance::ReducedSize size = instance::reduced_size(scheme, instance, {});
      least = std::min(least.value_or(size), size);
    }
    EXPECT_TRUE(instance::judge(scheme, smallest).meets_required) << round;
    EXPECT_EQ(instance::reduced_size(scheme, smallest, {}), least) << round;
    reduced += least < instance::reduced_size(scheme, instance, {}) ? 1U : 0U;
  }
  EXPECT_GT(reduced, 0U);
}

}  // namespace
}  // namespace porcheck::tests
