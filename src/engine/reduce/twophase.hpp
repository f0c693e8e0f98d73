// Twophase (Nalumasu and Gopalakrishnan), as a graph over a product.
//
// Phase 1 runs each process in turn for as long as it has exactly one step and that step is safe,
// or until it comes back to a state. Such steps are invisible and commute with all others, so
// nothing is lost by taking them first, and the claim waits meanwhile. Phase 2 expands the state
// where phase 1 ends with all of its steps. Those states are the nodes of this graph, so no process
// is put off for ever, and no proviso is needed.
#pragma once

#include <array>
#include <string_view>

#include "engine/product/product.hpp"
#include "support/stop.hpp"

namespace porcheck::engine {

// Which states of phase 1 are stored, besides its first and its last.
enum class Caching {
  all,
  back_edges,  // those not above their predecessor in some fixed order, and all of a run that loops
  none
};

constexpr std::array<std::pair<std::string_view, Caching>, 3> caching_names{
    {{"all", Caching::all}, {"backedge", Caching::back_edges}, {"none", Caching::none}}};

class Twophase : public Graph {
 public:
  Twophase(Product& product, Caching caching, const Stop& stop)
      : product_(product), caching_(caching), poll_(stop) {}

  void initial(Keys& out) override;
  Expansion all(Key node, Keys& out) override;

  // Fills in the states of phase 1.
  Path unfold(const Path& path);
  // What is stored beside the nodes.
  Statistics statistics() const {
    return {passed_through_, quiet_steps_, runs_of_.bytes() + runs_.size() * sizeof(Run)};
  }

 private:
  struct Run {
    Key start;
    Key end;
  };

  Key run_phase_1(Key start);
  Key end_from(Key start);
  void append_run(Key start, Keys& nodes);

  Product& product_;
  Caching caching_;
  StopPoll poll_;
  Keys kept_;  // by the latest run of phase 1
  Keys taken_;
  // A stored state keeps its first run for good, so that every search sees the same edges.
  KeyTable runs_of_;
  std::vector<Run> runs_{1};
  std::size_t passed_through_ = 0;
  std::size_t quiet_steps_ = 0;
};

}  // namespace porcheck::engine
