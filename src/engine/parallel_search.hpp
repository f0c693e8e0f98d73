// A safety search on several threads: breadth first, one level at a time.
//
// A level is the set of nodes at one distance from the start, and it is searched in rounds of two
// phases. First the threads expand nodes, only reading the table of levels, and sort the targets by
// the shard of that table that they belong to. Then each shard takes in its targets, on one thread.
// So the table needs no lock, and the levels are the same however the threads interleave. Between
// the rounds, the probes of probes.hpp look for deep violations.
//
// No parents are stored. The way to a violation is found by expanding the levels again, from the
// last to the first.
#pragma once

#include <functional>
#include <memory>

#include "engine/explore.hpp"

namespace porcheck::engine {

// Gives each thread a system of its own. Several threads may call it at once.
using SystemMaker = std::function<std::unique_ptr<System>()>;

struct Parallelism {
  std::size_t jobs = 1;
  // A search that stores more states than this starts again on all threads.
  std::size_t sequential_states = 100'000;
  std::size_t states_per_task = 128;
  // That search is the faster one on a single thread too, since it waits less for memory.
  bool even_alone = false;
  // Depth-first probes run beside the levels, unless the order asked for is breadth first.
  bool probes = true;
};

// False without a claim, and for a claim that is a monitor.
bool needs_cycles(const Goal& goal);

// As `explore`. A large search that needs no cycles and is without Twophase uses the threads, and
// then has an order and a proviso of its own. Only the calling thread calls the monitor.
std::optional<Run> explore_in_parallel(const SystemMaker& make_system, const Goal& goal,
                                       const Algorithm& algorithm, const Parallelism& parallelism,
                                       Statistics& statistics, const Watch& watch = {});

}  // namespace porcheck::engine
