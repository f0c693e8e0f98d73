// What a scheme says of one instance.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scheme/scheme.hpp"

namespace porcheck::instance {

struct ProductState {
  scheme::StateId state;
  scheme::AutomatonStateId automaton_state;
  auto operator<=>(const ProductState&) const = default;
};

struct ProductStep {
  ProductState source;
  scheme::OpId op;
  ProductState target;
  bool kept;
  bool has_op = true;  // a scheme's own graph may have edges that are no steps
};

struct ProductLasso {
  std::vector<ProductStep> steps;
  std::size_t loop_start;
};

struct GraphDifference;  // private to the library

struct Judgement {
  std::vector<bool> conditions;  // in the scheme's order
  bool meets_required = true;
  bool claim_holds = true;
  // Of the scheme's own `full` and `reduced`, where its claim speaks of those.
  std::optional<ProductLasso> full_lasso;
  std::optional<ProductLasso> reduced_lasso;
  // For a scheme of version 2 that reduces the program itself, in ascending order.
  std::vector<scheme::ProgramEdge> pruned = {};
  // If the claim fails, for each of its comparisons of two graphs that does.
  std::vector<std::shared_ptr<const GraphDifference>> differences = {};

  bool refutes() const { return meets_required && !claim_holds; }
};

}  // namespace porcheck::instance
