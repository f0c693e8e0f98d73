// Puts the pieces together: one call searches a system with any algorithm.
#pragma once

#include <optional>
#include <vector>

#include "engine/product/product.hpp"
#include "engine/reduce/proviso.hpp"
#include "engine/reduce/twophase.hpp"

namespace porcheck::engine {

enum class Reduction { none, ample, twophase };
constexpr std::array<std::pair<std::string_view, Reduction>, 3> reduction_names{
    {{"none", Reduction::none}, {"ample", Reduction::ample}, {"twophase", Reduction::twophase}}};

enum class Order { depth_first, breadth_first };

struct Algorithm {
  Reduction reduction = Reduction::none;
  Order order = Order::depth_first;
  Proviso proviso = Proviso::stack;  // for ample sets; it must suit the order
  Caching caching = Caching::all;    // for Twophase
};

// The states of a run, each a successor of the one before or, in a dead end, the same again.
struct Run {
  Violation violation;
  std::vector<StateBytes> states;
  std::vector<Movers> movers;  // of each step of a fair cycle's run; empty otherwise
  std::size_t loop_start;
};

// A run whose states are unpacked one at a time, so that a long one takes little memory.
struct RunView {
  const Run& outline;  // its `states` are not used
  std::size_t length;
  std::function<State(std::size_t)> state;  // the result lasts until the next call
};

struct Watch {
  Stop stop;
  Monitor monitor = [](const Statistics&) {};
  // If set, it is shown the run that is found, and the search returns that without its states.
  std::function<void(const RunView&)> take_run{};
};

// Gives the states of these nodes to `watch.take_run`, or else puts them into the run.
void hand_over(Run& run, const Keys& nodes, Product& product, const Watch& watch);

std::optional<Run> explore(System& system, const Goal& goal, const Algorithm& algorithm,
                           Statistics& statistics, const Watch& watch = {});
// On a product with this goal, which the caller can go on using.
std::optional<Run> explore_product(Product& product, const Goal& goal, const Algorithm& algorithm,
                                   Statistics& statistics, const Watch& watch = {});

}  // namespace porcheck::engine
