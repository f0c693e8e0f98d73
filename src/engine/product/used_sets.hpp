// Which steps a search followed from each node, so that they can be checked afterwards.
#pragma once

#include <algorithm>
#include <unordered_map>

#include "engine/graph/graph.hpp"

namespace porcheck::engine {

class UsedSets {
 public:
  struct Use {
    bool full = false;
    std::optional<ProcessId> ample;
    std::vector<ProcessId> quiet;  // Twophase may leave one node by several processes
  };

  // A search asks for sets until its proviso allows one, so the last that it asks for counts.
  void note_expansion(Key node, Choice choice) {
    Use& use = uses_[node];
    use.full = !choice;
    use.ample = choice;
  }
  void note_quiet_step(Key node, ProcessId process) {
    std::vector<ProcessId>& quiet = uses_[node].quiet;
    if (std::count(quiet.begin(), quiet.end(), process) == 0) quiet.push_back(process);
  }

  // Nothing is used at a node that the search did not come to.
  Use at(Key node) const {
    const auto found = uses_.find(node);
    return found != uses_.end() ? found->second : Use{};
  }

 private:
  std::unordered_map<Key, Use> uses_;
};

}  // namespace porcheck::engine
