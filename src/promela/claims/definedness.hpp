// Builds the condition under which evaluating an expression is no run-time error, so that a claim
// can test it first.
//
// It follows the order of evaluation: `a && b` is defined if `a` is, and `b` is wherever `a` holds.
// A test that the ranges of the operands' types make needless is left out.
#pragma once

#include "promela/passes/failures.hpp"

namespace porcheck::promela {

struct Range {
  std::int64_t least;
  std::int64_t most;
};

// Bounds on the expression's value, from its types and operators.
Range range_of(const Expressions& expressions, ExprId id);

// True if no index is out of range, no divisor is zero and no channel is uninitialised. Evaluated
// from left to right, the result is itself never such an error.
ExprId definedness(Model& model, const Failures& failures, ExprId id);

}  // namespace porcheck::promela
