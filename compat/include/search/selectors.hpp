#pragma once

#include <optional>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

namespace porcheck::search {

PORCHECK_ADAPTERS {
  struct AmpleChoice {
    scheme::as_in_0_4::OpSet ops;
    std::vector<std::string> broken;  // the required conditions that fail
    scheme::Ops all_ops = {};         // the same as `ops`, with those that it has no room for
  };

  // Each subset of the enabled operations in this cell, with every other ample set full.
  std::vector<AmpleChoice> ample_choices(const scheme::Scheme& scheme,
                                         const scheme::as_in_0_4::Instance& instance,
                                         scheme::CellId cell, const Stop& stop = {});

  // What is reached: of the product, or of the program if ample sets belong to its states alone.
  struct ReducedSize {
    std::size_t states = 0;
    std::size_t steps = 0;
    auto operator<=>(const ReducedSize&) const = default;
  };

  ReducedSize reduced_size(const scheme::Scheme& scheme,
                           const scheme::as_in_0_4::Instance& instance);
#ifndef PORCHECK_AS_0_2
  ReducedSize reduced_size(const scheme::Scheme& scheme,
                           const scheme::as_in_0_4::Instance& instance, const Stop& stop);
#endif
  // With every step kept.
  ReducedSize full_size(const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance,
                        const Stop& stop);
  scheme::as_in_0_4::Instance without_reduction(scheme::as_in_0_4::Instance instance);

  // The instance with the ample sets that meet the conditions and give the least size, if any meet
  // them.
  std::optional<scheme::as_in_0_4::Instance> smallest_reduction(
      const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance,
      const Stop& stop = {});

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
