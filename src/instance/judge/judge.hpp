// Judges one instance under a scheme.
//
// The evaluator gives the value of each condition and of the claim. Each product is then searched
// for a lasso by the engine of `verify`, and each comparison of two graphs is made again by
// instance/compare. These share no logic with the evaluator, so a disagreement is reported as a
// fault of porcheck, and never as a verdict.
#pragma once

#include "instance/judge/judgement.hpp"
#include "scheme/evaluator.hpp"
#include "support/error.hpp"

namespace porcheck::instance {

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
                                       const scheme::Instance& instance, const Stop& stop);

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
