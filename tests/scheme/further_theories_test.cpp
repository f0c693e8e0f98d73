// The theories whose text is far from their definition, against brute force over runs.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>

#include "helpers/random_structure.hpp"
#include "helpers/small_system.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::tests {
namespace {

using Path = std::vector<std::size_t>;

struct Trial {
  const scheme::Scheme& scheme;
  const scheme::Instance& instance;
  SmallSystem full{instance.program};

  Bits ample(std::size_t state) const { return instance.ample.at(state).to_ulong(); }
  SmallSystem reduced() const {
    std::vector<Bits> chosen;
    for (const scheme::Ops ops : instance.ample) chosen.push_back(ops.to_ulong());
    return full.keeping(chosen);
  }
  std::size_t next(std::size_t state, std::size_t op) const {
    return elements(full.targets[state][op]).at(0);
  }
  bool independent(std::size_t a, std::size_t b) const {
    return a != b && std::ranges::all_of(full.targets, [&](const std::vector<Bits>& row) {
             const Bits corner = full.after(row[a], only(b));
             return row[a] == 0 || row[b] == 0 ||
                    (corner != 0 && corner == full.after(row[b], only(a)));
           });
  }
  bool holds(scheme::NodeId formula) const {
    return scheme::Evaluator(scheme.logic, instance).holds(formula);
  }
};

// `compare` returns the answer that it has checked, or nothing if the instance is of no use.
void try_theory(const std::string& name, std::size_t letters, unsigned usual_rounds,
                const std::function<std::optional<bool>(const Trial&)>& compare,
                std::size_t automaton_states = 0) {
  const scheme::Scheme scheme = scheme::load_scheme(name);
  Random random(6);
  std::map<std::optional<bool>, int> seen;
  for (unsigned round = 0; round < rounds(usual_rounds) && !testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    auto instance = random_structure(random, scheme, 2 + round % 3, 2 + round / 3 % 2, letters);
    if (automaton_states != 0)
      instance.automaton = random_automaton(random, automaton_states, letters);
    ++seen[compare({scheme, instance})];
  }
  EXPECT_GE(std::min(seen[true], seen[false]), 3);
}

TEST(FurtherTheories, SleepSetsVisitWhatTheSearchVisits) {
  const auto compare = [](const Trial& it) {
    const std::size_t ops = it.full.ops;
    std::set<std::pair<std::size_t, Bits>> seen;
    Bits visited = 0;
    const std::function<void(std::size_t, Bits)> visit = [&](std::size_t q, Bits asleep) {
      if (!seen.emplace(q, asleep).second) return;
      visited |= only(q);
      for (const std::size_t a : elements(it.ample(q) & ~asleep)) {
        Bits later = 0;
        for (const std::size_t b : elements(it.ample(q) | asleep)) {
          const bool done =
              contains(asleep, b) || it.instance.unknowns[{}][(q * ops + b) * ops + a];
          later |= done && it.independent(a, b) ? only(b) : 0;
        }
        visit(it.next(q, a), later);
      }
    };
    visit(it.full.start, 0);
    EXPECT_EQ(it.holds(it.scheme.claim), within(it.full.dead_ends(), visited));
    const bool skips = std::ranges::any_of(
        seen, [&](const auto& pair) { return (pair.second & it.ample(pair.first)) != 0; });
    EXPECT_EQ(it.holds(it.scheme.exercised), skips && it.full.dead_ends() != 0);
    return skips;
  };
  try_theory("sleep-sets", 1, 2000, compare);
}

TEST(FurtherTheories, ASourceSetHasAnInitialOfEachRun) {
  try_theory("source-sets", 1, 10000, [](const Trial& it) -> std::optional<bool> {
    if (it.full.endless(it.full.all_states()) != 0) return std::nullopt;
    const auto has_initial = [&](const Path& run, Bits set) {
      for (auto op = run.begin(); op != run.end(); ++op) {
        if (contains(set, *op) &&
            std::all_of(run.begin(), op, [&](std::size_t b) { return it.independent(*op, b); }))
          return true;
      }
      return run.empty();
    };
    bool covered = true;
    const std::function<void(std::size_t, Path, Bits)> extend = [&](std::size_t q, Path run,
                                                                    Bits set) {
      if (it.full.enabled(q) == 0) covered = covered && has_initial(run, set);
      run.emplace_back();
      for (const std::size_t op : elements(it.full.enabled(q))) {
        run.back() = op;
        extend(it.next(q, op), run, set);
      }
    };
    for (std::size_t s = 0; s < it.full.states(); ++s) extend(s, {}, it.ample(s));
    EXPECT_EQ(it.holds(it.scheme.conditions.at(0).formula), covered);
    return covered;
  });
}

TEST(FurtherTheories, StateEventRunsAreComparedAsIfUnrolled) {
  try_theory("state-event", 2, 4000, [](const Trial& it) -> std::optional<bool> {
    if (!it.holds(it.scheme.assumptions.at(0).formula)) return std::nullopt;
    const SmallSystem& full = it.full;
    const scheme::Table& interesting = it.instance.unknowns.at(0);
    const auto is_event = [&](std::size_t q, std::size_t a) {
      return contains(full.enabled(q), a) &&
             (interesting[a] || full.labels[q] != full.labels[it.next(q, a)]);
    };
    // Two sequences with stems and periods this short differ early, if at all.
    constexpr std::size_t enough = 12;
    const auto unrolled = [&](const scheme::Table& run) {
      Path visible;
      Path events;
      for (std::size_t q = 0, steps = 0; full.enabled(q) != 0 && steps < 5 * enough; ++steps) {
        std::size_t a = 0;
        while (!contains(full.enabled(q), a) || !run[q * full.ops + a]) ++a;
        if (interesting[a] || std::ranges::any_of(elements(full.all_states()),
                                                  [&](std::size_t p) { return is_event(p, a); }))
          visible.push_back(a);
        if (is_event(q, a))
          events.push_back(2 * (interesting[a] ? a : full.ops) + full.labels[it.next(q, a)]);
        q = it.next(q, a);
      }
      for (Path* sequence : {&visible, &events})
        sequence->resize(std::min(sequence->size(), enough));
      return std::pair{visible, events};
    };
    const auto first = unrolled(it.instance.unknowns.at(1));
    const auto second = unrolled(it.instance.unknowns.at(2));
    EXPECT_EQ(it.holds(it.scheme.conditions.at(0).formula), first.first == second.first);
    EXPECT_EQ(it.holds(it.scheme.claim), first.second == second.second);
    return first.second == second.second;
  });
}

// Whether some set of product states is strongly connected, reachable, accepting and fair.
bool has_fair_run(const Trial& it, const SmallSystem& program) {
  const buchi::LetterAutomaton& automaton = it.instance.automaton;
  const std::size_t width = automaton.states();
  SmallSystem product = program;
  product.targets.assign(program.states() * width, std::vector<Bits>(program.ops));
  for (const auto& [s, letter, s2] : automaton.edges()) {
    for (const auto& [q, a, q2] : it.instance.program.edges()) {
      if (letter == it.instance.program.labels[q] && program.targets[index(q)][index(a)] != 0)
        product.targets[index(q) * width + index(s)][index(a)] |=
            only(index(q2) * width + index(s2));
    }
  }
  Bits initial = 0;
  for (const auto s : automaton.initial.keys())
    initial |= automaton.initial[s] ? only(index(s)) : 0;
  const Bits ops = product.all_ops();
  const Bits reached = product.spread(initial, ops);
  for (Bits part = reached; part != 0; part = (part - 1) & reached) {
    bool connected = true;
    bool accepting = false;
    Bits served = 0;
    for (const std::size_t x : elements(part)) {
      connected &= product.spread(product.after(only(x), ops) & part, ops, part) == part;
      accepting |= automaton.accepting.at(x % width);
      served |= ~it.full.enabled(x / width);
      for (std::size_t a = 0; a < product.ops; ++a)
        served |= (product.targets[x][a] & part) != 0 ? only(a) : 0;
    }
    if (connected && accepting && within(ops, served)) return true;
  }
  return false;
}

TEST(FurtherTheories, AFairRunServesEveryOperation) {
  const auto compare = [](const Trial& it) {
    const bool kept = !has_fair_run(it, it.full) || has_fair_run(it, it.reduced());
    EXPECT_EQ(it.holds(it.scheme.claim), kept);
    return kept;
  };
  try_theory("weak-fairness", 2, 1500, compare, 2);
}

// Whether `reduced` has a run that is nowhere better than the lasso. In the graph of aligned pairs
// operation 0 advances the lasso, and 1 the run; both must recur.
bool has_worse_run(const SmallSystem& reduced, const Path& lasso, std::size_t loop) {
  const std::size_t n = reduced.states();
  SmallSystem pairs = reduced;
  pairs.ops = 2;
  pairs.targets.assign(lasso.size() * n, {0, 0});
  Bits allowed = 0;
  for (std::size_t pair = 0; pair < pairs.states(); ++pair) {
    const std::size_t at = pair / n;
    const std::size_t y = pair % n;
    // Bit 0 of a label is `pos` and bit 1 is `neg`.
    if (within(reduced.labels[y] ^ 2U, reduced.labels[lasso[at]] ^ 2U)) allowed |= only(pair);
    const std::size_t then = at + 1 < lasso.size() ? at + 1 : loop;
    const Bits moves =
        reduced.enabled(y) != 0 ? reduced.after(only(y), reduced.all_ops()) : only(y);
    pairs.targets[pair] = {only(then * n + y) | moves << then * n,
                           moves << at * n | moves << then * n};
  }
  return std::ranges::any_of(elements(pairs.spread(only(0), 3, allowed)), [&](std::size_t pair) {
    const auto step = [&](Bits from, Bits by) {
      return pairs.spread(pairs.after(from, by) & allowed, 3, allowed);
    };
    return contains(step(step(only(pair), 1), 2), pair);
  });
}

// The claim asks for a little more than this, so only one direction can be compared.
TEST(FurtherTheories, TheClaimOfTransparencyLeavesNoRunUnmatched) {
  try_theory("transparent", 4, 1500, [](const Trial& it) {
    const SmallSystem reduced = it.reduced();
    const std::function<bool(Path)> matched = [&](Path path) {
      const Bits successors = it.full.after(only(path.back()), it.full.all_ops());
      const Bits next = successors != 0 ? successors : only(path.back());
      for (std::size_t loop = 0; loop < path.size(); ++loop) {
        if (contains(next, path[loop]) && !has_worse_run(reduced, path, loop)) return false;
      }
      path.emplace_back();
      return path.size() > 4 || std::ranges::all_of(elements(next), [&](std::size_t state) {
               path.back() = state;
               return matched(path);
             });
    };
    const bool all_matched = matched({0});
    EXPECT_TRUE(all_matched || !it.holds(it.scheme.claim));
    return all_matched;
  });
}

}  // namespace
}  // namespace porcheck::tests
