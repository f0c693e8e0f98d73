#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "buchi/formats/formats.hpp"
#include "helpers/models.hpp"
#include "helpers/random.hpp"
#include "helpers/spin.hpp"
#include "instance/judge/judge.hpp"
#include "support/reading.hpp"
#include "support/shipped.hpp"
#include "trials/algorithm_trial.hpp"
#include "trials/promela_export.hpp"
#include "trials/proviso_trial.hpp"

namespace porcheck::tests {
namespace {

using engine::Key;
using engine::Keys;
using search::Verdict;

buchi::LetterAutomaton shipped(const std::string& name) {
  return spell_out(buchi::read_automata(read_shipped_or_file(Shelf::automata, name, {}))[0]);
}

const engine::Algorithm stack_proviso{engine::Reduction::ample};

TEST(AlgorithmTrial, WritesModelsThatFoolSpin) {
  const Sandbox sandbox;
  for (const std::string property : {"--automaton b1", "--class stutter-invariant"}) {
    ASSERT_EQ(
        sandbox
            .run("porcheck check --algorithm ample --proviso stack --raw-claim --out o " + property)
            .status,
        1);
    EXPECT_FALSE(run_spin(sandbox, "o/model.pml", "", "", "-a").violated) << property;
    EXPECT_TRUE(run_spin(sandbox, "o/model.pml", "", "-DNOREDUCE", "-a").violated) << property;
    EXPECT_EQ(sandbox.run("porcheck verify o/model.pml").status, 1);
  }
}

TEST(AlgorithmTrial, ClearsTheNormalisedClaim) {
  const Sandbox sandbox;
  for (const std::string algorithm : {"ample --proviso stack", "ample", "twophase"}) {
    EXPECT_EQ(
        sandbox.run("porcheck check --automaton b1 --edges 3 --algorithm " + algorithm).status, 0);
  }
  const Result random =
      sandbox.run("porcheck check --automaton b2 --random 3000 --algorithm ample");
  EXPECT_EQ(random.status, 3);
  EXPECT_THAT(random.out, testing::HasSubstr("Random (seed 1)"));
}

TEST(AlgorithmTrial, ShrinksWhatARandomSearchFinds) {
  const auto outcome =
      trials::try_algorithm(trials::engine_with(stack_proviso),
                            {shipped("b1"), {3, 6, 14}, true, trials::RandomSearch{100'000, 7}});
  ASSERT_EQ(outcome.verdict, Verdict::counterexample);
  EXPECT_LE(outcome.witness->network.edges(), 3U);
}

// Offers the steps of a process as safe whatever they do.
class TakesVisibleForInvisible : public engine::System {
 public:
  explicit TakesVisibleForInvisible(engine::System& inner) : inner_(inner) {}
  std::size_t width() const override { return inner_.width(); }
  void initial(engine::Steps& out) override { inner_.initial(out); }
  void successors(engine::State state, engine::Steps& out) override {
    inner_.successors(state, out);
  }
  std::optional<bool> holds(engine::State state, buchi::PropositionId id) override {
    return inner_.holds(state, id);
  }
  bool may_end(engine::State state) override { return inner_.may_end(state); }

  std::optional<engine::ProcessId> safe_successors(engine::State state, engine::ProcessId from,
                                                   engine::Steps& out) override {
    engine::Steps all(width());
    inner_.successors(state, all);
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all.movers(i).starter == from) out.add(all.state(i).data(), all.movers(i));
    }
    return out.size() > 0 ? std::optional(from) : std::nullopt;
  }

 private:
  engine::System& inner_;
};

TEST(AlgorithmTrial, CatchesAVisibleStepTakenForInvisible) {
  const trials::Defendant faulty = [](engine::System& system, const engine::Goal& goal) {
    TakesVisibleForInvisible wrapped(system);
    return trials::engine_with(stack_proviso)(wrapped, goal);
  };
  EXPECT_EQ(trials::try_algorithm(faulty, {shipped("b1"), {2, 2, 3}}).verdict,
            Verdict::counterexample);
}

// A textbook nested search with the stack proviso. With `forgetful`, the inner search applies the
// proviso to its own stack instead of repeating the outer search's choices.
struct NestedSearch {
  engine::Product product;
  bool forgetful;
  std::map<Key, Keys> chosen;
  std::set<Key> outer_stack, inner_stack, inner_seen;

  Keys choose(Key node, const std::set<Key>& stack, engine::Expansion& expansion) {
    Keys targets;
    for (engine::ProcessId from{}; const auto candidate = product.candidate(node, from, targets);
         targets.clear()) {
      expansion = candidate->expansion;
      if (std::none_of(targets.begin(), targets.end(),
                       [&](Key target) { return stack.contains(target); }))
        return targets;
      from = engine::after(candidate->process);
    }
    expansion = product.all(node, targets);
    return targets;
  }

  bool inner(Key node, Key seed) {
    inner_stack.insert(node);
    engine::Expansion ignored;
    for (const Key target : forgetful ? choose(node, inner_stack, ignored) : chosen[node]) {
      if (target == seed || (!forgetful && outer_stack.contains(target)) ||
          (inner_seen.insert(target).second && inner(target, seed)))
        return true;
    }
    inner_stack.erase(node);
    return false;
  }

  bool outer(Key node) {
    outer_stack.insert(node);
    engine::Expansion expansion;
    chosen[node] = choose(node, outer_stack, expansion);
    for (const Key target : chosen[node]) {
      if (!chosen.contains(target) && outer(target)) return true;
    }
    if (expansion.violation || (expansion.accepting && inner(node, node))) return true;
    outer_stack.erase(node);
    return false;
  }
};

TEST(AlgorithmTrial, CatchesAnInnerSearchThatChoosesAnew) {
  for (const bool forgetful : {false, true}) {
    const trials::Defendant defendant = [&](engine::System& system, const engine::Goal& goal) {
      NestedSearch nested{{system, goal}, forgetful};
      Keys roots;
      nested.product.initial(roots);
      return std::any_of(roots.begin(), roots.end(), [&](Key root) {
        return !nested.chosen.contains(root) && nested.outer(root);
      });
    };
    buchi::LetterAutomaton alternates(3, 2);  // []<>p && []<>!p
    for (const auto& [from, letter, to] :
         {std::array{0, 0, 0}, {0, 1, 1}, {1, 1, 1}, {1, 0, 2}, {2, 0, 0}, {2, 1, 1}}) {
      alternates.set(
          {id_at<buchi::StateId>(from), id_at<buchi::Letter>(letter), id_at<buchi::StateId>(to)},
          true);
    }
    alternates.initial.front() = alternates.accepting.back() = true;
    const auto outcome = trials::try_algorithm(
        defendant,
        {alternates, {2, 4, 8}, false, trials::RandomSearch{forgetful ? 300'000U : 10'000U, 1}});
    EXPECT_EQ(outcome.witness.has_value(), forgetful);
  }
}

TEST(ProvisoTrial, FindsTheSlipInTheFigure) {
  const Sandbox sandbox;
  const Result result = sandbox.run("porcheck check --proviso color-printed --states 5 --json");
  ASSERT_EQ(result.status, 1);
  nlohmann::json witness = nlohmann::json::parse(result.out)["witness"];
  EXPECT_EQ(witness["graph"]["successors"].size(), 5U);
  witness["proviso"] = "color";
  sandbox.write("corrected.json", witness.dump());
  EXPECT_EQ(sandbox.run("porcheck explain corrected.json").status, 0);
  EXPECT_EQ(sandbox
                .run("porcheck verify project/models/color-printed.pml --no-optimize --proviso "
                     "color-printed")
                .status,
            0);
  EXPECT_EQ(
      sandbox.run("porcheck verify project/models/color-printed.pml --no-optimize --proviso color")
          .status,
      1);
}

TEST(ProvisoTrial, EachProvisoKeepsItsOwnPromiseAndNoMore) {
  for (const auto& [name, proviso] : engine::proviso_names) {
    for (const trials::Promise promise :
         {trials::Promise::every_cycle, trials::Promise::reachable}) {
      const bool sound = proviso != engine::Proviso::none &&
                         (!is_for_safety(proviso) || promise == trials::Promise::reachable);
      const Verdict expected = sound ? Verdict::sound_within_bounds : Verdict::counterexample;
      EXPECT_EQ(trials::try_proviso({proviso, promise, 4, 3}).verdict, expected) << name;
      EXPECT_EQ(trials::try_proviso({proviso, promise, sound ? 2U : 3U, 3, false}).verdict,
                expected)
          << name;
    }
  }
}

TEST(ProvisoTrial, SoundProvisosHoldOnLargerRandomGraphs) {
  Random random(1);
  for (unsigned round = 0; round < rounds(20'000); ++round) {
    trials::CandidateGraph graph;
    for (int state = 0; state < 6; ++state) {
      Keys& successors = graph.successors.emplace_back(random.between(1, 4));
      for (Key& target : successors) target = id_at<Key>(random.below(6));
      graph.offered.add(random.between(1, successors.size()));
    }
    for (const auto& [name, proviso] : engine::proviso_names) {
      if (is_unsound(proviso)) continue;
      const auto promise =
          is_for_safety(proviso) ? trials::Promise::reachable : trials::Promise::every_cycle;
      ASSERT_TRUE(judge_graph(graph, proviso, promise).ignoring.empty())
          << name << " round " << round;
    }
  }
}

TEST(Export, HasAViolationExactlyIfTheProductHasALasso) {
  const scheme::Scheme scheme = scheme::load_scheme("v0");
  const Sandbox sandbox;
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const scheme::Instance instance = random_instance(random, 3, 2, random_automaton(random, 2, 3));
    const bool expected = instance::judge(scheme, instance).full_lasso.has_value();
    const std::string model = trials::as_promela(instance);
    ASSERT_EQ(verify(model_of(model), {promela::Property::Kind::claim, "never"}, {}).verdict ==
                  promela::Verdict::violated,
              expected)
        << model;
    if (round % 30 != 0) continue;
    sandbox.write("m.pml", model);
    EXPECT_EQ(run_spin(sandbox, "m.pml", "", "-DNOREDUCE", "-a").violated, expected) << model;
  }
}

TEST(MoreSchemes, HaveTheVerdictsOfTheLiterature) {
  const Sandbox sandbox;
  for (const auto& [options, status] :
       std::vector<std::pair<std::string, int>>{{"lecture --automaton b3", 0},
                                                {"lecture --automaton b3 --drop A4", 1},
                                                {"lecture-strong-cycle --automaton b3", 0},
                                                {"lecture-weak-dependency --automaton b3", 1},
                                                {"persistent", 0},
                                                {"persistent --drop C1", 1},
                                                {"safety", 0},
                                                {"safety --drop C2S", 1},
                                                {"safety-for-liveness --automaton b3", 1}}) {
    const Result result =
        sandbox.run("porcheck check --states 4 --ops 3 --cross-validate --scheme " + options);
    EXPECT_EQ(result.status, status) << options << result.err;
    EXPECT_THAT(result.out, testing::HasSubstr("The other engine agrees"));
    EXPECT_THAT(result.out, testing::Not(testing::HasSubstr("vacuous")));
  }
}

}  // namespace
}  // namespace porcheck::tests
