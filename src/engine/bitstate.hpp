// A nested depth-first search in fixed memory, by Holzmann's bitstate hashing.
//
// A visited state is remembered only by a few bits in a table, so a new state may be taken for an
// old one and left out. That the search finds nothing therefore proves nothing. But its stack holds
// whole states, and a cycle is closed only by comparing those, so a run that it finds is a real
// one.
#pragma once

#include "engine/explore.hpp"

namespace porcheck::engine {

// With `reduces`, it uses ample sets and the proviso `stack`. The run goes to `watch.take_run`.
void explore_by_bits(System& system, const Goal& goal, bool reduces, BitstateFigures& figures,
                     Statistics& statistics, const Watch& watch);

}  // namespace porcheck::engine
