// Shows from the text of a model that an expression, or the whole model, cannot fail.
//
// A failure is a false assertion or a run-time error, such as an index out of range. The answers
// err on one side: "can fail" only means that the text does not rule it out. So a caller may leave
// out a search for failures where the answer is no, and loses only time where it is a needless yes.
#pragma once

#include <map>
#include <set>

#include "promela/model/program.hpp"

namespace porcheck::promela {

class Failures {
 public:
  explicit Failures(const Program& program);

  // Whether evaluating the expression can be a run-time error.
  bool can_fail(ExprId id) const;
  // Whether an assertion can fail, or a step or an initial value be a run-time error.
  bool model_can_fail() const;
  // The number of the global channel that the expression always names.
  std::optional<Value> fixed_channel(ExprId channel) const;
  // Whether it is a global that is declared with its channels, and never assigned.
  bool is_always_a_channel(ExprId channel) const;

 private:
  const ChannelType* fixed_type(ExprId channel) const;
  bool can_fail(const Pattern& pattern, const ChannelType* type) const;
  bool can_fail(const Action& action) const;
  bool can_fail(const Frame& frame) const;
  bool can_fail(const Transition& step) const;
  bool can_create_too_much() const;

  const Program& program_;
  const Model& model_;
  std::set<VariableId> written_;
  std::map<ExprId, Value> fixed_channels_;
};

}  // namespace porcheck::promela
