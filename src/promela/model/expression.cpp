#include "promela/model/expression.hpp"

#include <algorithm>

namespace porcheck::promela {

std::optional<Value> Expressions::constant_value(ExprId id) const {
  return id != ExprId::none && nodes_[id].op == Op::constant ? std::optional(nodes_[id].value)
                                                             : std::nullopt;
}

ExprId Expressions::add(Expr node) {
  const std::optional<Value> a = constant_value(node.a);
  const std::optional<Value> b = constant_value(node.b);
  if (a && b && is_calculated(node.op)) {
    if (const auto result = calculate(node.op, *a, *b)) return constant(*result);
  }
  if (a && node.op == Op::logical_not) return constant(*a == 0 ? 1 : 0);
  if (a && node.op == Op::conditional) return *a != 0 ? node.b : node.c;
  if (a && (node.op == Op::logical_and || node.op == Op::logical_or)) {
    if ((*a != 0) == (node.op == Op::logical_or)) return constant(*a != 0 ? 1 : 0);
    if (b) return constant(*b != 0 ? 1 : 0);
  }
  if (a && node.op == Op::element && *a >= 0 && *a < node.value && (b || node.b == ExprId::none)) {
    return constant(*a * static_cast<Value>(node.stride) + b.value_or(0));
  }
  if (a && (node.op == Op::global || node.op == Op::local)) {
    node.value += *a;
    node.a = ExprId::none;
  }
  const auto [entry, added] = ids_.try_emplace(node, id_at<ExprId>(nodes_.size()));
  if (!added) return entry->second;
  const bool divides = (node.op == Op::divide || node.op == Op::remainder) && b.value_or(0) == 0;
  Facts facts{1,
              divides || tests_channel(node.op) || node.op == Op::element || node.op == Op::enabled,
              is_temporal(node.op)};
  for (const ExprId operand : {node.a, node.b, node.c}) {
    const Facts& inner = facts_[operand];
    facts = {std::max(facts.height, inner.height + 1), facts.may_fault || inner.may_fault,
             facts.temporal || inner.temporal};
  }
  facts_.add(facts);
  return nodes_.add(node);
}

ExprId Expressions::copy(ExprId id) {
  facts_.add(facts_[id]);
  return nodes_.add(nodes_[id]);
}

void Expressions::replace(ExprId id, ExprId same_value) {
  nodes_[id] = nodes_[same_value];
  facts_[id] = facts_[same_value];
}

}  // namespace porcheck::promela
