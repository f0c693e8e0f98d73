#include "promela/passes/failures.hpp"

#include <algorithm>

#include "engine/graph/system.hpp"
#include "promela/passes/sharing.hpp"

namespace porcheck::promela {
namespace {

template <class Range, class Test>
bool any_of(const Range& range, Test test) {
  return std::any_of(range.begin(), range.end(), test);
}

}  // namespace

Failures::Failures(const Program& program)
    : program_(program), model_(program.model), written_(written_variables(model_)) {
  for (const Action& action : model_.globals.initializers) {
    const VariableId variable = model_.expressions[action.target].variable;
    const std::optional<Value> value = model_.expressions.constant_value(action.value);
    if (value && !written_.contains(variable)) fixed_channels_[action.target] = *value;
  }
}

std::optional<Value> Failures::fixed_channel(ExprId channel) const {
  const auto fixed = fixed_channels_.find(channel);
  const Value id = fixed != fixed_channels_.end()
                       ? fixed->second
                       : model_.expressions.constant_value(channel).value_or(0);
  const bool exists = id >= 1 && static_cast<std::size_t>(id) <= model_.globals.channels.size();
  return exists ? std::optional(id) : std::nullopt;
}

bool Failures::is_always_a_channel(ExprId channel) const {
  const Expr& node = model_.expressions[channel];
  return fixed_channel(channel) || (node.op == Op::global && !written_.contains(node.variable) &&
                                    model_.variables[node.variable].creates);
}

const ChannelType* Failures::fixed_type(ExprId channel) const {
  const std::optional<Value> id = fixed_channel(channel);
  if (!id) return nullptr;
  return &model_.channel_types[model_.globals.channels[static_cast<std::size_t>(*id) - 1].type];
}

bool Failures::can_fail(const Pattern& pattern, const ChannelType* type) const {
  return type == nullptr || pattern.fields.size() > type->fields.size() ||
         (pattern.keeps ? type->capacity == 0 : pattern.fields.size() < type->fields.size()) ||
         any_of(pattern.fields, [&](const Receiver& field) {
           return can_fail(field.must_equal) || can_fail(field.target);
         });
}

bool Failures::can_fail(ExprId id) const {
  if (!model_.expressions.facts(id).may_fault) return false;
  const Expr& node = model_.expressions[id];
  switch (node.op) {
    case Op::length:
    case Op::full: return fixed_type(node.a) == nullptr;
    case Op::poll:
      return can_fail(model_.patterns[static_cast<PatternId>(node.value)], fixed_type(node.a));
    case Op::element:
    case Op::enabled: return true;
    case Op::divide:
    case Op::remainder:
      return model_.expressions.constant_value(node.b).value_or(0) == 0 || can_fail(node.a);
    default: return can_fail(node.a) || can_fail(node.b) || can_fail(node.c);
  }
}

bool Failures::can_fail(const Action& action) const {
  return can_fail(action.value) || can_fail(action.target) ||
         (action.kind == Action::Kind::check &&
          model_.expressions.constant_value(action.value).value_or(0) == 0);
}

bool Failures::can_fail(const Frame& frame) const {
  return any_of(frame.initializers, [&](const Action& action) { return can_fail(action); });
}

bool Failures::can_fail(const Transition& step) const {
  const Head& head = step.head;
  if (can_fail(head.subject) || can_fail(head.result) ||
      any_of(head.arguments, [&](ExprId argument) { return can_fail(argument); }) ||
      any_of(step.actions, [&](const Action& action) { return can_fail(action); }))
    return true;
  if (step.then == Then::stays_in_d_step &&
      !any_of(program_.locations[step.target].transitions, [](const Transition& next) {
        return next.head.kind == Head::Kind::always || next.head.kind == Head::Kind::otherwise;
      }))
    return true;
  if (head.kind == Head::Kind::receive)
    return can_fail(model_.patterns[head.pattern], fixed_type(head.subject));
  if (head.kind != Head::Kind::send) return false;
  const ChannelType* type = fixed_type(head.subject);
  return type == nullptr || head.arguments.size() != type->fields.size() ||
         (type->capacity == 0 && step.d_step != GroupId::none);
}

// The count is bounded if only the initial processes run others, and never in a loop.
bool Failures::can_create_too_much() const {
  IdVector<ProctypeId, std::size_t> started(model_.proctypes.size());
  std::set<ProctypeId> starters;
  const IdVector<LocationId, std::size_t> loops = loops_of(program_);
  for (const LocationId id : program_.locations.keys()) {
    const ProctypeId starter = program_.locations[id].proctype;
    for (const Transition& step : program_.locations[id].transitions) {
      if (step.head.kind != Head::Kind::run) continue;
      if (loops[step.target] == loops[id]) return true;
      starters.insert(starter);
      started[step.head.proctype] += std::max<std::size_t>(model_.proctypes[starter].active, 1);
    }
  }
  std::size_t processes = 0;
  std::size_t channels = model_.globals.channels.size();
  for (const ProctypeId id : model_.proctypes.keys()) {
    const std::size_t count = model_.proctypes[id].active + started[id];
    processes += count;
    channels += count * model_.proctypes[id].frame.channels.size();
  }
  return processes > engine::max_processes || channels > max_channels ||
         any_of(starters, [&](ProctypeId id) { return started[id] > 0; });
}

bool Failures::model_can_fail() const {
  const auto is_process = [&](ProctypeId id) {
    return model_.proctypes[id].role == Proctype::Role::process;
  };
  return model_.trace || can_fail(model_.globals) ||
         any_of(model_.proctypes,
                [&](const Proctype& type) {
                  return type.role == Proctype::Role::process &&
                         (can_fail(type.frame) || can_fail(type.provided));
                }) ||
         any_of(program_.locations,
                [&](const Location& location) {
                  return any_of(location.transitions, [&](const Transition& step) {
                    return is_process(location.proctype) && can_fail(step);
                  });
                }) ||
         can_create_too_much();
}

}  // namespace porcheck::promela
