// The released functions of engine/ that no command needs.
#include "engine/explore.hpp"

// An adapter may use what today's header declares.
#include "compat/engine/explore.hpp"

namespace porcheck::engine {

std::optional<Run> explore(Product& product, const Goal& goal, const Algorithm& algorithm,
                           Statistics& statistics, const Watch& watch) {
  return explore_product(product, goal, algorithm, statistics, watch);
}

}  // namespace porcheck::engine
