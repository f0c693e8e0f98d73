#include "engine/explore.hpp"

#include "engine/searches.hpp"

namespace porcheck::engine {

void hand_over(Run& run, const Keys& nodes, Product& product, const Watch& watch) {
  if (watch.take_run)
    return watch.take_run(
        {run, nodes.size(), [&](std::size_t i) { return product.state_of(nodes[i]); }});
  for (const Key node : nodes) {
    const State state = product.state_of(node);
    run.states.emplace_back(state.begin(), state.end());
  }
}

std::optional<Run> explore(System& system, const Goal& goal, const Algorithm& algorithm,
                           Statistics& statistics, const Watch& watch) {
  Product product(system, goal);
  return explore_product(product, goal, algorithm, statistics, watch);
}

std::optional<Run> explore_product(Product& product, const Goal& goal, const Algorithm& algorithm,
                                   Statistics& statistics, const Watch& watch) {
  std::optional<Twophase> twophase;
  if (algorithm.reduction == Reduction::twophase)
    twophase.emplace(product, algorithm.caching, watch.stop);
  Statistics searched;
  const auto add_up = [&] {
    const Statistics cached = twophase ? twophase->statistics() : Statistics{};
    statistics = {searched.states + cached.states, searched.transitions + cached.transitions,
                  searched.store_bytes + cached.store_bytes + product.store_bytes()};
    statistics.claim_has_blocked = product.claim_has_blocked();
  };
  const auto search =
      algorithm.order == Order::depth_first ? search_depth_first : search_breadth_first;
  std::optional<Path> path;
  try {
    path = search(
        twophase ? static_cast<Graph&>(*twophase) : product,
        algorithm.reduction == Reduction::ample ? std::optional(algorithm.proviso) : std::nullopt,
        searched, [&](const Statistics&) {
          add_up();
          watch.stop.check();
          watch.monitor(statistics);
        });
  } catch (...) {
    add_up();
    throw;
  }
  add_up();
  if (!path) return std::nullopt;
  if (twophase) path = twophase->unfold(*path);
  Run run{path->violation, {}, {}, path->loop_start};
  for (std::size_t i = 0;
       goal.weakly_fair && run.violation == Violation::cycle && i < path->nodes.size(); ++i) {
    run.movers.push_back(product.fair_movers(
        path->nodes[i], path->nodes[i + 1 < path->nodes.size() ? i + 1 : run.loop_start]));
  }
  hand_over(run, path->nodes, product, watch);
  return run;
}

}  // namespace porcheck::engine
