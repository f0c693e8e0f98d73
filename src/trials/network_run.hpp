// A run of a network that violates its property, as the edges that it takes.
#pragma once

#include "trials/algorithm_trial.hpp"

namespace porcheck::trials {

struct NetworkRun {
  struct Step {
    std::size_t process;
    std::size_t edge;     // among those of its process
    buchi::Letter after;  // the shared letter
  };
  std::vector<Step> steps;
  // The number of steps if the last state lasts for ever. Nothing if any continuation will do.
  std::optional<std::size_t> loop_start;
};

// As the search without a reduction finds it.
std::optional<NetworkRun> violating_run(const NetworkWitness& witness);

}  // namespace porcheck::trials
