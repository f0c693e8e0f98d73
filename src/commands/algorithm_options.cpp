#include "commands/algorithm_options.hpp"

#include <fmt/core.h>

namespace porcheck::commands {

using engine::Caching;
using engine::Proviso;
using engine::Reduction;

Option proviso_option(AlgorithmChoice& chosen) {
  return {"--proviso", "NAME",
          "For ample sets: stack, stack-safety, expanded, color, color-scan, queue, queue-safety, "
          "or the unsound color-printed and none",
          choice<Proviso>(chosen.proviso,
                          {engine::proviso_names.begin(), engine::proviso_names.end()})};
}

Option cache_option(AlgorithmChoice& chosen) {
  return {
      "--cache", "all|backedge|none",
      "For Twophase: which states of phase 1 to store (default all)",
      choice<Caching>(chosen.cache, {engine::caching_names.begin(), engine::caching_names.end()})};
}

Option raw_claim_option(AlgorithmChoice& chosen) {
  return {"--raw-claim", "", "Use the claim as written, as Spin does; unsound with a reduction",
          flag(chosen.raw_claim)};
}

engine::Algorithm algorithm_from(const AlgorithmChoice& chosen, const Given& given,
                                 bool breadth_first, bool for_safety) {
  const std::optional<Proviso>& proviso = chosen.proviso;
  engine::Algorithm algorithm{
      chosen.reduction.value_or(chosen.cache ? Reduction::twophase : Reduction::ample)};
  if (algorithm.reduction != Reduction::ample) given.forbid({"--proviso"}, "ample sets");
  if (algorithm.reduction != Reduction::twophase) given.forbid({"--cache"}, "Twophase");
  if (proviso && breadth_first && !is_breadth_first(*proviso) && proviso != Proviso::none) {
    throw InputError(
        fmt::format("the proviso {} needs a depth-first search; --bfs takes queue or queue-safety",
                    name_of(*proviso)));
  }
  if (breadth_first || (proviso && is_breadth_first(*proviso)))
    algorithm.order = engine::Order::breadth_first;
  algorithm.proviso =
      proviso.value_or(breadth_first ? (for_safety ? Proviso::queue_safety : Proviso::queue)
                       : for_safety  ? Proviso::expanded
                                     : Proviso::color);
  algorithm.caching = chosen.cache.value_or(Caching::all);
  return algorithm;
}

}  // namespace porcheck::commands
