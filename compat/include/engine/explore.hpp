// The released name of `explore_product`.
#pragma once

namespace porcheck::engine {

#ifndef PORCHECK_AS_0_2
std::optional<Run> explore(Product& product, const Goal& goal, const Algorithm& algorithm,
                           Statistics& statistics, const Watch& watch = {});
#endif

}  // namespace porcheck::engine
