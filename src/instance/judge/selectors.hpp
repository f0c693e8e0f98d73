// Which ample sets a scheme allows on a given program and automaton. Without a selector, the
// unknown such as `r(s)` that `keep` reads takes its place, with a cell for each state.
//
// The smallest legal reduction is found by branch and bound. Cells are left open until a condition
// or a kept step waits for one. A condition that is false with open cells is false however they are
// filled, and what is reached already stays reached, so neither cut loses a better reduction.
#pragma once

#include <optional>
#include <vector>

#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

struct AmpleChoice {
  scheme::Ops ops;
  std::vector<std::string> broken;  // the required conditions that fail
};

// Each subset of the enabled operations in this cell, with every other ample set full.
std::vector<AmpleChoice> ample_choices(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance, scheme::CellId cell,
                                       const Stop& stop = {});

// What is reached: of the product, or of the program if ample sets belong to its states alone.
struct ReducedSize {
  std::size_t states = 0;
  std::size_t steps = 0;
  auto operator<=>(const ReducedSize&) const = default;
};

ReducedSize reduced_size(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const Stop& stop);
// With every step kept.
ReducedSize full_size(const scheme::Scheme& scheme, const scheme::Instance& instance,
                      const Stop& stop);
scheme::Instance without_reduction(scheme::Instance instance);

// The instance with the ample sets that meet the conditions and give the least size, if any meet
// them.
std::optional<scheme::Instance> smallest_reduction(const scheme::Scheme& scheme,
                                                   const scheme::Instance& instance,
                                                   const Stop& stop = {});

}  // namespace porcheck::instance
