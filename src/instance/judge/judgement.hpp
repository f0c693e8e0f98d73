// What a scheme says of one instance, with both products searched by the concrete engine.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scheme/evaluator.hpp"
#include "scheme/scheme.hpp"
#include "support/error.hpp"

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

struct DisputedInstance : Disagreement {
  DisputedInstance(const std::string& what, scheme::Instance disputed)
      : Disagreement(what), instance(std::move(disputed)) {}
  scheme::Instance instance;
};

scheme::Truth is_kept(const scheme::Scheme& scheme, scheme::Evaluator& evaluator,
                      const ProductStep& step);

// From every product state, reachable or not. None is marked as kept.
std::vector<ProductStep> steps_of_product(const scheme::Instance& instance);

// The same, marked. The kept ones come first.
std::vector<ProductStep> product_steps(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance);
#ifndef PORCHECK_AS_0_2
std::vector<ProductStep> product_steps(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance, const Stop& stop);
#endif

// The same, or the edges of the scheme's own `full`; its own `reduced` says which are kept.
std::vector<ProductStep> claimed_steps(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance, const Stop& stop);

// Whether the product of program and automaton has one, whatever a scheme calls `full`.
bool has_accepting_lasso(const scheme::Instance& instance);

// Throws DisputedInstance if the engine and the evaluator differ on a product, or on a comparison
// of two graphs.
Judgement judge(const scheme::Scheme& scheme, const scheme::Instance& instance,
                const Stop& stop = {});

}  // namespace porcheck::instance
