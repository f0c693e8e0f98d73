// The released functions of sat/ that no command needs.
#include "sat/followers.hpp"
#include "sat/progress.hpp"

namespace porcheck::sat {

std::optional<StandIn> stand_in_for(const scheme::Scheme& scheme,
                                    const std::vector<scheme::NodeId>& goal,
                                    const scheme::Space& space, const Stop& stop) {
  const std::optional<SetbackPlan> plan = plan_setback(scheme, goal, space, stop);
  return plan ? std::optional(plan->stand_in) : std::nullopt;
}

void require_setback(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                     const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                     StandIn stand_in, Focus focus) {
  const SetbackPlan plan{stand_in, followers(scheme, goal, space, circuit.stop())};
  require_setback(circuit, variables, scheme, goal, space, plan, focus);
}

}  // namespace porcheck::sat
