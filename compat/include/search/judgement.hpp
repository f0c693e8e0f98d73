#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/evaluator.hpp"
#include "instance/judge/judgement.hpp"
#include "support/error.hpp"

namespace porcheck::search {

PORCHECK_ADAPTERS {
  struct DisputedInstance : Disagreement {
    DisputedInstance(const std::string& what, scheme::as_in_0_4::Instance disputed)
        : Disagreement(what), instance(std::move(disputed)) {}
    scheme::as_in_0_4::Instance instance;
  };

  scheme::Truth is_kept(const scheme::Scheme& scheme, scheme::as_in_0_4::Evaluator& evaluator,
                        const ProductStep& step);

  // From every product state, reachable or not. None is marked as kept.
  std::vector<ProductStep> steps_of_product(const scheme::as_in_0_4::Instance& instance);

  // The same, marked. The kept ones come first.
  std::vector<ProductStep> product_steps(const scheme::Scheme& scheme,
                                         const scheme::as_in_0_4::Instance& instance);
#ifndef PORCHECK_AS_0_2
  std::vector<ProductStep> product_steps(
      const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance, const Stop& stop);
#endif

  // The same, or the edges of the scheme's own `full`; its own `reduced` says which are kept.
  std::vector<ProductStep> claimed_steps(
      const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance, const Stop& stop);

  // Whether the product of program and automaton has one, whatever a scheme calls `full`.
  bool has_accepting_lasso(const scheme::as_in_0_4::Instance& instance);

  // Throws DisputedInstance if the engine and the evaluator differ on a product, or on a comparison
  // of two graphs.
  Judgement judge(const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance,
                  const Stop& stop = {});

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search

// A call without a namespace finds it through its ProductStep.
namespace porcheck::instance {
using search::as_in_0_4::is_kept;
}
