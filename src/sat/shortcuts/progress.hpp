// A quicker proof still that no instance loses a lasso: it looks at one ample set at a time.
//
// Call a product state a milestone if it is accepting and starts an accepting lasso of the full
// product, and let d(v) be the least number of steps, one or more, from v to a milestone. A kept
// step from v keeps pace if a milestone lies at most d(v) steps beyond its end. Walk from an
// initial state with a lasso. Take the first step of a shortest way to a milestone if it is kept,
// and else one that keeps pace. If the reduced product has no accepting lasso, the walk meets only
// finitely many milestones, and after the last of them d never grows. So one of two things happens:
//
// - a setback: the walk ends in a state where no kept step keeps pace;
// - an idle cycle: d stays the same on a cycle, so each of its states has a pruned step.
//
// If the scheme forbids idle cycles, it is enough to refute a setback, seen from the state where it
// happens as from a pivot (pivot.hpp). As there, only the answer "none" means anything.
// The argument is porcheck's own, and uses no condition of ample sets.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "sat/variables.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::sat {

// The kept steps that the walk may take in place of a pruned one. The argument holds for each
// choice: the narrower makes setbacks easier to find, and idle cycles harder.
enum class StandIn { any_step, same_automaton_step };

// What the walk keeps the same from one stand-in to the next, beside d (pending.hpp).
enum class Pending { nothing, first_operation, first_visible_operation };

// Those two choices, with the followers (followers.hpp) that it took the solver to find. They point
// into the scheme.
struct SetbackPlan {
  StandIn stand_in;
  std::set<const scheme::Node*> followers;
  Pending pending = Pending::nothing;
  bool operator==(const SetbackPlan&) const = default;
};
// For a goal that `demands_lost_lasso`: a plan with which every instance that meets the goal has a
// setback. Nothing if none is evident, or if `require_setback` would not pay at this size.
std::optional<SetbackPlan> plan_setback(const scheme::Scheme& scheme,
                                        const std::vector<scheme::NodeId>& goal,
                                        const scheme::Space& space, const Stop& stop);

// The program states in which the goal is held to the selector.
enum class Focus { pivot, all_states };

#ifndef PORCHECK_AS_0_2
void require_setback(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                     const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                     const SetbackPlan& plan, Focus focus);
#endif

}  // namespace porcheck::sat
