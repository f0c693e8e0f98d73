// The relaxed views of the SAT search, against the whole encoding and against single instances.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "helpers/random.hpp"
#include "instance/judge/judge.hpp"
#include "instance/judge/membership.hpp"
#include "sat/session/session.hpp"
#include "sat/shortcuts/followers.hpp"
#include "sat/shortcuts/pending.hpp"
#include "sat/shortcuts/pivot.hpp"
#include "sat/shortcuts/progress.hpp"
#include "sat/solutions.hpp"
#include "search/cases.hpp"
#include "search/engines.hpp"
#include "search/shortcut.hpp"

namespace porcheck::tests {
namespace {

using sat::Focus;
using sat::StandIn;
using sat::View;
using scheme::AutomatonStateId;
using scheme::Instance;
using scheme::Letter;
using scheme::OpId;
using scheme::StateId;

scheme::Scheme scheme_of(const std::string& text) { return scheme::read_scheme({"s.por", text}); }

using Order = std::vector<std::size_t>;

// The permutations that move no number below `first_moved`.
std::vector<Order> orders(std::size_t size, std::size_t first_moved = 0) {
  Order order(size);
  std::iota(order.begin(), order.end(), 0);
  std::vector<Order> all{order};
  while (std::next_permutation(order.begin() + static_cast<long>(first_moved), order.end()))
    all.push_back(order);
  return all;
}

struct Renaming {
  Order states, ops, automaton_states, letters;
};

template <class T>
T moved(const Order& order, T id) {
  return id_at<T>(order[index(id)]);
}

Instance renamed(const Instance& instance, const Renaming& to) {
  Instance copy = instance;
  for (const auto& edge :
       buchi::possible_edges(instance.automaton.states(), instance.automaton.letters())) {
    copy.automaton.set({moved(to.automaton_states, edge.source), moved(to.letters, edge.letter),
                        moved(to.automaton_states, edge.target)},
                       instance.automaton.has(edge));
  }
  for (const StateId q : instance.program.labels.keys()) {
    const StateId there = moved(to.states, q);
    copy.program.labels[there] = moved(to.letters, instance.program.labels[q]);
    for (const OpId op : instance.program.operations.keys()) {
      const auto target = instance.program.highest_successor(q, op);
      if (const auto earlier = copy.program.highest_successor(there, moved(to.ops, op)))
        copy.program.remove({there, moved(to.ops, op), *earlier});
      if (target) copy.program.add({there, moved(to.ops, op), moved(to.states, *target)});
      for (const AutomatonStateId s : instance.automaton.accepting.keys()) {
        const AutomatonStateId image = moved(to.automaton_states, s);
        copy.automaton.accepting[image] = instance.automaton.accepting[s];
        copy.ample[copy.layout.cell(there, image)][to.ops[index(op)]] =
            instance.ample_at(q, s)[index(op)];
      }
    }
  }
  return copy;
}

// With any state as number 0 unless `first` is given, and any names that the space leaves open.
std::vector<Instance> copies_of(const Instance& instance, const scheme::Space& space,
                                std::optional<StateId> first = {}) {
  const bool searched = std::holds_alternative<scheme::AutomatonSpace>(space.automata);
  const std::size_t automaton_states = instance.automaton.states();
  std::vector<Instance> copies;
  for (const Order& states : orders(space.states)) {
    if (first && states[index(*first)] != 0) continue;
    for (const Order& ops : orders(space.ops)) {
      for (const Order& columns : orders(automaton_states, searched ? 1 : automaton_states)) {
        for (const Order& letters : orders(instance.automaton.letters())) {
          Instance copy = renamed(instance, {states, ops, columns, letters});
          if (searched || copy.automaton == instance.automaton) copies.push_back(std::move(copy));
        }
      }
    }
  }
  return copies;
}

bool has_setback(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, StandIn stand_in, Focus focus,
                 const std::vector<Instance>& copies,
                 sat::Pending pending = sat::Pending::nothing) {
  sat::Circuit circuit({});
  const sat::Variables variables = make_variables(circuit, space, scheme.shape);
  require_setback(circuit, variables, scheme, goal, space,
                  sat::SetbackPlan{stand_in, sat::followers(scheme, goal, space, {}), pending},
                  focus);
  sat::Lits is_copy;
  for (const Instance& copy : copies) is_copy.push_back(encode(circuit, variables, copy));
  circuit.require(is_copy);
  return sat::Solver({}).solve(circuit);
}

using instance::ProductState;
using Distances = std::map<ProductState, std::size_t>;

// Of the ways with at least one step.
Distances distances_from(const std::vector<instance::ProductStep>& steps, ProductState source) {
  Distances distances;
  std::set<ProductState> front{source};
  for (std::size_t distance = 1; !front.empty(); ++distance) {
    const std::set<ProductState> from = std::exchange(front, {});
    for (const auto& step : steps) {
      if (from.contains(step.source) && distances.emplace(step.target, distance).second)
        front.insert(step.target);
    }
  }
  return distances;
}

// The definition in sat/shortcuts/progress.hpp, for any automaton state beside `state`.
bool is_setback(const scheme::Scheme& scheme, const Instance& instance, StateId state,
                StandIn stand_in) {
  const auto steps = instance::product_steps(scheme, instance, {});
  std::map<ProductState, Distances> ways;
  for (const auto& step : steps) {
    for (const ProductState end : {step.source, step.target}) {
      if (!ways.contains(end)) ways[end] = distances_from(steps, end);
    }
  }
  const auto accepts = [&](ProductState node) {
    return instance.automaton.accepting[node.automaton_state];
  };
  const auto is_milestone = [&](ProductState node) {
    return accepts(node) && std::ranges::any_of(ways[node], [&](const auto& way) {
             return accepts(way.first) && ways[way.first].contains(way.first);
           });
  };
  constexpr std::size_t never = 1000;
  std::map<ProductState, std::size_t> ahead;  // the steps to a milestone, if at least one is taken
  std::map<ProductState, std::size_t> near;   // and if none need be
  for (const auto& [node, distances] : ways) {
    ahead[node] = never;
    for (const auto& [target, distance] : distances) {
      if (is_milestone(target)) ahead[node] = std::min(ahead[node], distance);
    }
    near[node] = is_milestone(node) ? 0 : ahead[node];
  }
  return std::ranges::any_of(steps, [&](const instance::ProductStep& first) {
    return first.source.state == state && near[first.target] + 1 == ahead[first.source] &&
           std::ranges::none_of(steps, [&](const instance::ProductStep& other) {
             return other.kept && other.source == first.source &&
                    near[other.target] <= ahead[first.source] &&
                    (stand_in == StandIn::any_step ||
                     other.target.automaton_state == first.target.automaton_state);
           });
  });
}

// Few edges make long ways to a lasso, and a single pruned cell leaves one place to lose it.
Instance sparse_instance(Random& random, bool searched) {
  while (true) {
    auto automaton = random_automaton(random, random.between(1, 4), 2);
    for (const auto& edge : automaton.edges()) automaton.set(edge, random.chance(70));
    for (const AutomatonStateId state : automaton.initial.keys()) {
      if (searched) automaton.initial[state] = index(state) == 0;
    }
    if (!instance::all_reachable(automaton)) continue;
    Instance instance = random_instance(random, random.between(2, 4), 2, automaton);
    if (random.chance(50)) return instance;
    Instance unpruned(instance.program, automaton, scheme::SelectorShape::per_product_state);
    const auto cell = id_at<scheme::CellId>(random.below(instance.ample.size()));
    unpruned.ample[cell] = instance.ample[cell];
    return unpruned;
  }
}

scheme::Space space_of(const Instance& instance, bool searched) {
  scheme::Space space{instance.program.states(), instance.program.ops(), instance.automaton};
  if (searched)
    space.automata =
        scheme::AutomatonSpace{instance.automaton.states(), instance.automaton.letters()};
  return space;
}

TEST(Progress, EncodesTheDefinitionOfASetback) {
  const scheme::Scheme scheme = scheme_of("extends v0");
  std::size_t setbacks = 0;
  for (unsigned seed = 0; seed < rounds(1500); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool searched = seed % 4 == 0;
    const Instance instance = sparse_instance(random, searched);
    const scheme::Space space = space_of(instance, searched);
    const auto state = id_at<StateId>(random.below(space.states));
    const StandIn stand_in = random.chance(50) ? StandIn::any_step : StandIn::same_automaton_step;
    const bool expected = is_setback(scheme, instance, state, stand_in);
    // With the narrower choice, a way that is not the shortest can pass for one.
    if (!expected && stand_in != StandIn::any_step) continue;
    ASSERT_EQ(
        has_setback(scheme, {}, space, stand_in, Focus::pivot, copies_of(instance, space, state)),
        expected);
    setbacks += expected ? 1 : 0;
  }
  EXPECT_GT(setbacks, rounds(40));
}

TEST(Progress, FindsAWayThatPassesEveryProductStateThatItCan) {
  const scheme::Scheme scheme = scheme_of("extends v1");
  buchi::LetterAutomaton second_visit(3, 2);  // accepts once it has read the letter 1 twice
  for (const auto& [from, letter, to] :
       {std::array{0, 1, 1}, {1, 0, 1}, {1, 1, 2}, {2, 0, 2}, {2, 1, 2}})
    second_visit.set(
        {id_at<AutomatonStateId>(from), id_at<Letter>(letter), id_at<AutomatonStateId>(to)}, true);
  second_visit.initial[{}] = second_visit.accepting[AutomatonStateId{2}] = true;
  for (std::size_t states = 1; states <= 5; ++states) {
    scheme::Program ring(states, 1);
    for (const StateId state : ring.labels.keys())
      ring.add({state, {}, id_at<StateId>((index(state) + 1) % states)});
    ring.labels[{}] = Letter{1};
    Instance instance(ring, second_visit, scheme.shape);
    instance.ample[{}].reset();
    EXPECT_TRUE(has_setback(scheme, {}, space_of(instance, false), StandIn::any_step, Focus::pivot,
                            {instance}));
  }
}

TEST(Progress, ALostLassoHasASetbackUnderACycleCondition) {
  for (unsigned seed = 0; seed < rounds(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const scheme::Scheme scheme =
        scheme_of("extends " + random.pick({"v0", "v1"}) + " drop C0 drop C1 drop C2 " +
                  random.pick({"", "condition C3: C3dfs"}));
    const bool searched = seed % 2 == 0;
    Instance instance = sparse_instance(random, searched);
    while (!instance::judge(scheme, instance).refutes())
      instance = sparse_instance(random, searched);
    const scheme::Space space = space_of(instance, searched);
    const auto goal = goal_with(scheme, scheme.refuted);
    const StandIn stand_in = sat::plan_setback(scheme, goal, space, {}).value().stand_in;
    const std::vector<Instance> copies = copies_of(instance, space);
    for (const Focus focus : {Focus::pivot, Focus::all_states})
      ASSERT_TRUE(has_setback(scheme, goal, space, stand_in, focus, copies));
  }
}

struct CycleCondition {
  std::string text;  // of v0 or v1, where AMP is the ample set of the step from (q, s) to (r, t)
  sat::Pending pending;
};

// None has the form that `plan_setback` recognises.
const std::vector<CycleCondition> other_cycle_conditions{
    {"no x: Node | x -> x in closure({(q, s) -> (r, t) in reduced | AMP != enabled(q)})",
     sat::Pending::nothing},
    {"all a: Op | acyclic({(q, s) -> (r, t) in reduced | a in enabled(q) - AMP})",
     sat::Pending::first_operation},
    {"all a: Op | invisible(a) or acyclic({(q, s) -> (r, t) in reduced | a not in AMP and\n"
     "  some x in reach_without(q, AMP) | a in enabled(x)})",
     sat::Pending::first_visible_operation}};

scheme::Scheme with_cycle_condition(const std::string& base, std::string condition,
                                    const std::string& rest) {
  for (std::size_t at = 0; (at = condition.find("AMP")) != std::string::npos;)
    condition.replace(at, 3, base == "v0" ? "amp(q, t)" : "amp(q, s)");
  return scheme_of("extends " + base + " condition C3: " + condition + "\n" + rest);
}

TEST(Pending, ALostLassoHasASetbackUnderAWeakerCycleCondition) {
  std::map<sat::Pending, std::size_t> plans;
  for (unsigned seed = 0; seed < rounds(450); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const scheme::Scheme scheme =
        with_cycle_condition(random.pick({"v0", "v1"}), other_cycle_conditions[seed % 3].text,
                             seed % 2 == 0 ? "drop C1 drop C2" : "drop C0 drop C1 drop C2");
    const bool searched = seed % 5 == 0;
    Instance instance = sparse_instance(random, searched);
    while (!instance::judge(scheme, instance).refutes())
      instance = sparse_instance(random, searched);
    const scheme::Space space = space_of(instance, searched);
    const auto goal = goal_with(scheme, scheme.refuted);
    const auto plan = sat::plan_by_refuting_idle_cycles(scheme, goal, space, {});
    if (!plan) continue;
    ++plans[plan->pending];
    const std::vector<Instance> copies = copies_of(instance, space);
    for (const Focus focus : {Focus::pivot, Focus::all_states})
      ASSERT_TRUE(has_setback(scheme, goal, space, plan->stand_in, focus, copies, plan->pending));
  }
  for (const CycleCondition& condition : other_cycle_conditions)
    EXPECT_GT(plans[condition.pending], rounds(40));
}

TEST(Pending, IsTheFreestThatTheConditionsAllow) {
  const scheme::Space space{3, 3, scheme::AutomatonSpace{2, 2}};
  const auto plan_for = [&](const std::string& condition) {
    const scheme::Scheme scheme = with_cycle_condition("v1", condition, "drop C1 drop C2");
    return sat::plan_by_refuting_idle_cycles(scheme, goal_with(scheme, scheme.refuted), space, {});
  };
  for (const auto& [text, pending] : other_cycle_conditions)
    EXPECT_EQ(plan_for(text).value().pending, pending) << text;
  for (const char* text :
       {"true",
        "all a: Op | acyclic({(q, s) -> (r, t) in reduced | q != r and a in enabled(q) - AMP})",
        "all a: Op | invisible(a) or acyclic({(q, s) -> (r, t) in reduced | a in enabled(q) - "
        "AMP})",
        "some a: Op | acyclic({(q, s) -> (r, t) in reduced | a not in AMP})"})
    EXPECT_FALSE(plan_for(text)) << text;
}

TEST(Pending, SettlesTheLectureByItself) {
  const scheme::Scheme scheme = scheme::load_scheme("lecture");
  const search::Query query{
      scheme,
      goal_with(scheme, scheme.refuted),
      {4, 2, scheme::AutomatonSpace{3, 2, {}, scheme::AutomatonClass::si_normal_form}}};
  EXPECT_EQ(search::shortcut_for(query, {}).setback.value().pending, sat::Pending::first_operation);
  EXPECT_FALSE(search::sat_sieve(query, {})({}));
}

bool any_case_passes(const search::Query& query) {
  IdVector<search::SpaceId, scheme::Space> spaces;
  spaces.push_back(query.space);
  const search::Sieve sieve = search::sat_sieve(query, {});
  return std::ranges::any_of(search::cases_of(spaces, 8),
                             [&](const search::Case& part) { return sieve(part.prefix); });
}

TEST(Pending, NeverHidesACounterexample) {
  std::size_t refuted = 0;
  std::size_t cleared = 0;
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::string base = random.pick({"v0", "v1"});
    const scheme::Scheme scheme =
        with_cycle_condition(base, other_cycle_conditions[seed % 3].text,
                             random.pick({"", "", "", "drop C1", "drop C2"}));
    const std::size_t ops = random.between(2, 3);
    const search::Query query{
        scheme,
        goal_with(scheme, scheme.refuted),
        {seed % 10 == 0 ? 4U : 3U, ops, random_automaton(random, random.between(2, 3), 2)}};
    const bool possible = any_case_passes(query);
    const bool found =
        sat::Session(scheme, query.goal, query.space, View::whole, {}).solve().has_value();
    ASSERT_TRUE(possible || !found);
    refuted += found ? 1 : 0;
    cleared += possible ? 0 : 1;
  }
  EXPECT_GT(refuted, rounds(15));
  EXPECT_GT(cleared, rounds(15));
}

TEST(LostTraces, AreSoughtWhereAStutterInvariantAutomatonLosesALasso) {
  std::size_t refuted = 0;
  std::size_t cleared = 0;
  for (unsigned seed = 0; seed < std::max(rounds(60), 30U); ++seed) {
    Random random(seed);
    std::string text =
        "extends " + random.pick({"offline drop C0", "offline drop C1", "offline drop C2",
                                  "offline drop C3", "offline", "lecture", "lecture drop A4",
                                  "lecture-weak-dependency", "safety-for-liveness"});
    text += random.pick({"", " condition Y: amp(start) = enabled(start)",
                         " keep (q, s) -a-> (r, t) if a in amp(q) or q = start",
                         " condition Y: all q: State | enabled(q) != {}"});
    SCOPED_TRACE(text);
    const scheme::Scheme scheme = scheme_of(text);
    search::Query query{
        scheme,
        goal_with(scheme, scheme.refuted),
        {random.between(2, 3), 2,
         scheme::AutomatonSpace{2, 2, {}, scheme::AutomatonClass::stutter_invariant}}};
    ASSERT_TRUE(search::shortcut_for(query, {}).by_traces);
    const bool possible = any_case_passes(query);
    query.space.break_symmetry = false;
    const bool found = search::search_by_sat(query, {}).has_value();
    ASSERT_TRUE(possible || !found);
    refuted += found ? 1 : 0;
    cleared += possible ? 0 : 1;
  }
  EXPECT_GT(refuted, 6U);
  EXPECT_GT(cleared, 4U);
}

TEST(LostTraces, AreNotSoughtWhereTheAutomatonMatters) {
  using scheme::AutomatonClass;
  const auto by_traces = [](const std::string& text, AutomatonClass automata) {
    const scheme::Scheme scheme = scheme_of(text);
    return search::goes_by_traces({scheme,
                                   goal_with(scheme, scheme.refuted),
                                   {3, 2, scheme::AutomatonSpace{2, 2, {}, automata}}});
  };
  EXPECT_FALSE(by_traces("extends offline", AutomatonClass::any));
  for (const char* text :
       {"extends v1", "extends offline condition X: accepting_states != {}",
        "extends offline keep (q, s) -a-> (r, t) if a in amp(q) and s != t",
        "extends offline keep (q, s) -a-> (r, t) if a in amp(q) and full_nonempty"})
    EXPECT_FALSE(by_traces(text, AutomatonClass::stutter_invariant)) << text;
}

TEST(Doubling, AdmitsExactlyTheStutterInvariantAutomata) {
  std::size_t invariant = 0;
  for (unsigned seed = 0; seed < rounds(600); ++seed) {
    Random random(seed);
    const scheme::AutomatonSpace automata{random.between(1, 4),
                                          random.between(1, 3),
                                          {},
                                          scheme::AutomatonClass::deterministic_stutter_invariant};
    buchi::LetterAutomaton automaton(automata.states, automata.letters);
    automaton.initial[{}] = true;
    for (const AutomatonStateId state : automaton.accepting.keys()) {
      automaton.accepting[state] = random.chance(50);
      for (const Letter letter : ids<Letter>(automata.letters)) {
        if (random.chance(85))
          automaton.set({state, letter, id_at<AutomatonStateId>(random.below(automata.states))},
                        true);
      }
    }
    sat::Circuit circuit({});
    const auto shape = scheme::SelectorShape::per_state;
    const sat::Variables variables = make_variables(circuit, {1, 1, automata}, shape);
    circuit.require({encode(circuit, variables, {{1, 1}, automaton, shape})});
    const bool expected = !instance::forbidden_sensitivity(automaton, automata, {});
    ASSERT_EQ(sat::Solver({}).solve(circuit), expected) << seed;
    invariant += expected ? 1 : 0;
  }
  EXPECT_GT(invariant, rounds(100));
  EXPECT_LT(invariant, rounds(500));
}

// Under a negation, `dfs` would have every instance tried in turn.
std::string formula_without_dfs(Random& random) {
  while (true) {
    std::string formula = random_scheme_formula(random, 2);
    if (formula.find("dfs") == std::string::npos && formula.find("C3") == std::string::npos)
      return formula;
  }
}

// One usual condition is replaced, so that counterexamples are rare.
std::string nearly_sound_scheme(Random& random) {
  const std::string base = random.pick({"v0", "v1", "offline", "lecture-strong-cycle"});
  const bool per_state = base != "v0" && base != "v1";
  const std::string cell = per_state ? "q" : "q, s";
  const std::string name = base == "lecture-strong-cycle" ? random.pick({"A1", "A2", "A3", "A4'"})
                                                          : random.pick({"C0", "C1", "C2", "C3"});
  std::string text = "extends " + base + "\n";
  if (!per_state) {
    text +=
        "def steps = {q: State, r: State | some a: Op | q -a-> r}\n"
        "def ample_steps = {q: State, r: State | some s in initial_states, a in amp(q, s) | q -a-> "
        "r}\n"
        "condition X: " +
        formula_without_dfs(random) + "\n";
  }
  const std::string graph = per_state ? "reduced_program" : "reduced";
  const std::string roots = per_state ? "{start}" : "initial";
  text += "condition " + name + ": " +
          random.pick({"true", "true", "dfs(" + roots + ", " + graph + ", fully_expanded)",
                       "acyclic(" + graph + " - fully_expanded)",
                       "all (" + cell + ") in reach(" + roots + ", " + graph +
                           " & fully_expanded) | " + "enabled(q) = {} or amp(" + cell + ") != {}"});
  // Forbidding it at the start moves the pivot away from the initial state.
  if (random.chance(50)) {
    text += "\ncondition Y: all q in {start}, s: AutomatonState | amp(" + cell + ") = enabled(q)";
  }
  return text;
}

scheme::Space random_space(Random& random, unsigned seed) {
  using scheme::AutomatonClass;
  if (seed % 20 == 0) return {4, 3, random_automaton(random, 2, 2)};  // large enough to be split
  if (seed % 5 != 1)
    return {random.between(2, 4), 2, random_automaton(random, random.between(2, 3), 2)};
  return {random.between(2, 3), 2,
          scheme::AutomatonSpace{
              3, 2, {}, seed % 2 == 0 ? AutomatonClass::si_normal_form : AutomatonClass::any}};
}

TEST(Sieve, NeverHidesACounterexample) {
  std::size_t refuted = 0;
  std::size_t cleared = 0;
  for (unsigned seed = 0; seed < rounds(250); ++seed) {
    Random random(seed);
    const std::string text = nearly_sound_scheme(random);
    SCOPED_TRACE(std::to_string(seed) + "\n" + text);
    const scheme::Scheme scheme = scheme_of(text);
    const search::Query query{scheme, goal_with(scheme, scheme.refuted),
                              random_space(random, seed)};
    ASSERT_TRUE(sat::demands_lost_lasso(scheme, query.goal));
    IdVector<search::SpaceId, scheme::Space> spaces;
    spaces.push_back(query.space);
    const std::vector<search::Case> cases = search::cases_of(spaces, 8);
    const search::Sieve sieve = search::sat_sieve(query, {});
    const bool possible = std::any_of(cases.begin(), cases.end(),
                                      [&](const search::Case& part) { return sieve(part.prefix); });
    const bool found =
        sat::Session(scheme, query.goal, query.space, View::whole, {}).solve().has_value();
    ASSERT_TRUE(possible || !found);
    refuted += found ? 1 : 0;
    cleared += possible ? 0 : 1;
  }
  EXPECT_GT(refuted, rounds(30));
  EXPECT_GT(cleared, rounds(30));
}

TEST(Progress, SettlesTheUsualSchemesByItself) {
  const scheme::Space space{
      3, 2, scheme::AutomatonSpace{3, 2, {}, scheme::AutomatonClass::si_normal_form}};
  for (const auto& [text, stand_in] : {std::pair{"extends v1", StandIn::any_step},
                                       {"extends v0", StandIn::same_automaton_step},
                                       {"extends offline", StandIn::any_step},
                                       {"extends lecture-strong-cycle", StandIn::any_step},
                                       {"extends v1 condition C3: C3dfs", StandIn::any_step}}) {
    SCOPED_TRACE(text);
    const scheme::Scheme scheme = scheme_of(text);
    const auto goal = goal_with(scheme, scheme.refuted);
    const auto plan = sat::plan_setback(scheme, goal, space, {});
    EXPECT_EQ(plan ? std::optional(plan->stand_in) : std::nullopt, stand_in);
    EXPECT_FALSE(sat::Session(scheme, goal, space, stand_in, Focus::pivot, {}).solve());
  }
}

TEST(Progress, NeedsAConditionThatForbidsEveryIdleCycle) {
  const scheme::Space space{3, 2, scheme::AutomatonSpace{2, 2}};
  for (const std::string condition :
       {"true", "C2 or acyclic(reduced - fully_expanded)", "not acyclic(reduced - fully_expanded)",
        "acyclic(reduced & fully_expanded)",
        "acyclic({(q, s) -> (r, t) in reduced - fully_expanded | q != r})",
        "acyclic({(q, s) -> (r, t) in reduced - fully_expanded | q != start})",
        "acyclic({(q, s) -> (r, t) in reduced - fully_expanded | q = start})",
        "not lasso(initial, reduced - fully_expanded, Node)",
        "not lasso(Node, reduced - fully_expanded, accepting)",
        "dfs(initial & accepting, reduced, fully_expanded)",
        "dfs(initial, reduced, fully_expanded + accepting * Node)",
        "not dfs(initial, reduced, fully_expanded)"}) {
    const scheme::Scheme scheme = scheme_of("extends v1 condition C3: " + condition);
    EXPECT_FALSE(sat::plan_setback(scheme, goal_with(scheme, scheme.refuted), space, {}))
        << condition;
  }
}

TEST(Cases, CoverEveryTableThatIsNotNumbered) {
  for (const std::size_t parts : {1, 2, 16, 500}) {
    IdVector<search::SpaceId, scheme::Space> spaces;
    const search::SpaceId id = spaces.add({5, 3, buchi::LetterAutomaton(1, 1)});
    std::multiset<scheme::Prefix> starts;
    for (const search::Case& part : search::cases_of(spaces, parts)) {
      for (const scheme::Prefix& start : search::unnumbered_starts(spaces[id], part.prefix))
        starts.insert(start);
    }
    std::vector<scheme::Prefix> all{{}};
    while (all.size() < starts.size()) {
      for (const scheme::Prefix& shorter : std::exchange(all, {})) {
        all.emplace_back(shorter).emplace_back();
        for (const StateId target : ids<StateId>(5)) all.emplace_back(shorter).emplace_back(target);
      }
    }
    EXPECT_GE(starts.size(), parts);
    EXPECT_EQ(starts, std::multiset(all.begin(), all.end()));
  }
}

TEST(Followers, AreTheSearchesThatMissNoKeptStep) {
  const scheme::Space space{3, 2, scheme::AutomatonSpace{2, 2}};
  for (const auto& [search, follows] :
       {std::pair{"reach({start}, reduced_program)", true},
        {"reach(State, {q: State, r: State | some a: Op | q -a-> r})", true},
        {"reach(State - {start}, reduced_program)", false},
        {"reach({start}, reduced_program - fully_expanded)", false},
        {"reach({start}, {q: State, r: State | r -> q in reduced_program})", false},
        {"reach(initial, {(q, s) -> (r, t) in Node * Node | q -> r in reduced_program})", true},
        {"reach(initial & accepting, reduced)", false},
        {"reach(Op, Op * Op)", false}}) {
    const scheme::Scheme scheme = scheme_of(std::string("extends offline claim {} = ") + search);
    EXPECT_EQ(sat::followers(scheme, {scheme.claim}, space, {}).size(), follows ? 1 : 0) << search;
  }
}

TEST(Pivot, IsNotUsedForOtherClaims) {
  for (const std::string claim :
       {"nonempty(full) iff nonempty(reduced)", "nonempty(reduced) implies nonempty(full)",
        "nonempty(reduced)", "(nonempty(full) implies nonempty(reduced)) and C0"}) {
    const scheme::Scheme scheme = scheme_of("extends v1 claim " + claim);
    EXPECT_FALSE(sat::demands_lost_lasso(scheme, goal_with(scheme, scheme.refuted))) << claim;
  }
}

}  // namespace
}  // namespace porcheck::tests
