// Setbacks by the choice of stand-ins alone, without the rest of a plan.
#pragma once

namespace porcheck::sat {

std::optional<StandIn> stand_in_for(const scheme::Scheme& scheme,
                                    const std::vector<scheme::NodeId>& goal,
                                    const scheme::Space& space, const Stop& stop);

void require_setback(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                     const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                     StandIn stand_in, Focus focus);

}  // namespace porcheck::sat
