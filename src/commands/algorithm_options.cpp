#include "commands/algorithm_options.hpp"

#include <fmt/core.h>

namespace porcheck::cli {

using engine::Proviso;
using engine::Reduction;

Option proviso_option() {
  return {"--proviso", "NAME",
          "For ample sets: stack, stack-safety, expanded, color, color-scan, queue, queue-safety, "
          "or the unsound color-printed and none"};
}
Option cache_option() {
  return {"--cache", "all|backedge|none",
          "For Twophase: which states of phase 1 to store (default all)"};
}
Option raw_claim_option() {
  return {"--raw-claim", "", "Use the claim as written, as Spin does; unsound with a reduction"};
}

std::optional<Proviso> proviso_from(const Arguments& arguments) {
  return arguments.choice(
      "--proviso", Choices<Proviso>(engine::proviso_names.begin(), engine::proviso_names.end()));
}

engine::Algorithm algorithm_from(const Arguments& arguments, std::optional<Reduction> reduction,
                                 bool breadth_first, bool for_safety) {
  using engine::Caching;
  const std::optional<Proviso> proviso = proviso_from(arguments);
  const auto caching = arguments.choice(
      "--cache", Choices<Caching>(engine::caching_names.begin(), engine::caching_names.end()));
  engine::Algorithm algorithm{reduction.value_or(caching ? Reduction::twophase : Reduction::ample)};
  if (algorithm.reduction != Reduction::ample) arguments.forbid({"--proviso"}, "ample sets");
  if (algorithm.reduction != Reduction::twophase) arguments.forbid({"--cache"}, "Twophase");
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
  algorithm.caching = caching.value_or(Caching::all);
  return algorithm;
}

}  // namespace porcheck::cli
