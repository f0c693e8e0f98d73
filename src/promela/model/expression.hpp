// Expressions, with every name resolved to a place in the state. Equal ones have equal ids.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "support/ids.hpp"

namespace porcheck::promela {

using Value = std::int32_t;
using ByteOffset = std::uint32_t;
enum class ExprId : std::uint32_t { none };
enum class VariableId : std::uint32_t {};
enum class ProctypeId : std::uint16_t {};
enum class PatternId : std::uint32_t {};
enum class RemoteLabelId : std::uint32_t {};

// How a number is stored. Only `short` and `int` are signed.
struct Scalar {
  std::uint8_t bytes = 4;
  std::uint8_t bits = 32;
  bool is_signed = true;
  auto operator<=>(const Scalar&) const = default;
};
constexpr Scalar bit_type{1, 1, false};
constexpr Scalar byte_type{1, 8, false};
constexpr Scalar short_type{2, 16, true};
constexpr Scalar int_type{4, 32, true};

enum class Op : std::uint8_t {
  constant,  // `value`
  global,    // `variable`, at the offset `value`, plus `a` if there is one
  local,     // likewise, from the start of the process's frame
  element,   // `a` times `stride`, plus `b` if there is one; `a` must be below `value`
  // Of `a` and `b`:
  add,
  subtract,
  multiply,
  divide,
  remainder,
  shift_left,
  shift_right,
  bit_and,
  bit_or,
  bit_xor,
  equal,
  less,
  logical_and,
  logical_or,
  logical_not,  // of `a`
  conditional,  // `b` if `a`, else `c`
  pid,
  length,  // of the channel `a`
  full,
  poll,         // `a` has a message that matches the PatternId `value`
  own_channel,  // the id of the process's channel number `value`
  process_count,
  timeout,
  first_pid,  // the least pid of the ProctypeId `value`, or -1
  at_label,   // the process `a` is at the RemoteLabelId `value`
  remote,     // the local `b` of the process `a`, if that is of the ProctypeId `value`
  priority,   // of the process `a`
  enabled,
  pc_value,
  non_progress,  // np_
  at_progress,   // some process is at a progress label
  at_accept,     // some process is at an accept label
  claim_ended,
  // Only in LTL formulas:
  always,
  eventually,
  next,
  until,
  weak_until,
  release,
  equivalent,
};

// Each property names its operators, so that a new one has none of them until someone decides.

// `calculate` gives its value.
constexpr bool is_calculated(Op op) {
  switch (op) {
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::remainder:
    case Op::shift_left:
    case Op::shift_right:
    case Op::bit_and:
    case Op::bit_or:
    case Op::bit_xor:
    case Op::equal:
    case Op::less: return true;
    default: return false;
  }
}

constexpr bool is_connective(Op op) {
  return op == Op::logical_and || op == Op::logical_or || op == Op::logical_not;
}

constexpr bool is_variable(Op op) { return op == Op::global || op == Op::local; }

constexpr bool tests_channel(Op op) { return op == Op::length || op == Op::full || op == Op::poll; }

// Its value depends only on its operands, the variable that it names and the process's own pid. The
// reduction rests on this: no other process can change such a value except through that variable.
constexpr bool reads_only_variables(Op op) {
  return is_calculated(op) || is_connective(op) || is_variable(op) || op == Op::constant ||
         op == Op::element || op == Op::conditional || op == Op::pid;
}

constexpr bool is_temporal(Op op) {
  return op == Op::always || op == Op::eventually || op == Op::next || op == Op::until ||
         op == Op::weak_until || op == Op::release || op == Op::equivalent;
}

struct Expr {
  Op op = Op::constant;
  Value value = 0;
  ExprId a{};
  ExprId b{};
  ExprId c{};
  Scalar scalar{};
  VariableId variable{};
  ByteOffset stride = 0;
  auto operator<=>(const Expr&) const = default;
};

// For the operators of `a` and `b` that evaluate both. Nothing for a division by zero.
inline std::optional<Value> calculate(Op op, Value a, Value b) {
  const auto left = static_cast<std::uint32_t>(a);
  const auto right = static_cast<std::uint32_t>(b);
  switch (op) {
    case Op::add: return static_cast<Value>(left + right);
    case Op::subtract: return static_cast<Value>(left - right);
    case Op::multiply: return static_cast<Value>(left * right);
    case Op::divide:
      return b == 0 ? std::nullopt : std::optional(b == -1 ? static_cast<Value>(0 - left) : a / b);
    case Op::remainder: return b == 0 ? std::nullopt : std::optional(b == -1 ? 0 : a % b);
    case Op::shift_left: return static_cast<Value>(left << (right % 32));
    case Op::shift_right: return a >> (right % 32);
    case Op::bit_and: return a & b;
    case Op::bit_or: return a | b;
    case Op::bit_xor: return a ^ b;
    case Op::equal: return a == b ? 1 : 0;
    default: return a < b ? 1 : 0;
  }
}

class Expressions {
 public:
  struct Facts {
    std::size_t height = 0;
    bool may_fault = false;
    bool temporal = false;
  };

  const Expr& operator[](ExprId id) const { return nodes_[id]; }
  const Facts& facts(ExprId id) const { return facts_[id]; }
  IdRange<ExprId> keys() const { return nodes_.keys(); }

  // Folds constants.
  ExprId add(Expr node);
  ExprId constant(Value value) { return add({Op::constant, value}); }
  ExprId apply(Op op, ExprId a = {}, ExprId b = {}, ExprId c = {}) { return add({op, 0, a, b, c}); }
  ExprId negate(ExprId a) { return apply(Op::logical_not, a); }
  std::optional<Value> constant_value(ExprId id) const;
  // The same expression under a new id, which `replace` on the old one leaves alone.
  ExprId copy(ExprId id);
  // Makes every use of `id` mean `same_value`.
  void replace(ExprId id, ExprId same_value);

 private:
  IdVector<ExprId, Expr> nodes_{Expr{}};
  IdVector<ExprId, Facts> facts_{Facts{}};
  std::map<Expr, ExprId> ids_;
};

}  // namespace porcheck::promela
