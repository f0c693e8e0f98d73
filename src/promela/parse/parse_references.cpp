// Variables and their parts, messages, and references into other processes.
#include <fmt/core.h>

#include <algorithm>

#include "promela/parse/parser.hpp"
#include "support/text.hpp"

namespace porcheck::promela {

std::optional<VariableId> Parser::find_variable(std::string_view name) const {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    if (const auto found = scope->find(name); found != scope->end()) return found->second;
  }
  return std::nullopt;
}

Parser::Reference Parser::reference_to(VariableId id) const {
  const Variable& variable = model_.variables[id];
  return {id, variable.type, variable.count, variable.offset};
}

Parser::Reference Parser::field(Reference record, const Member& member) {
  return {record.variable, member.type, member.count, record.offset + member.offset,
          record.dynamic_offset};
}

Parser::Reference Parser::element(Reference array, ExprId position) {
  array.dynamic_offset = checked(build_.add({.op = Op::element,
                                             .value = static_cast<Value>(array.count.value_or(1)),
                                             .a = position,
                                             .b = array.dynamic_offset,
                                             .variable = array.variable,
                                             .stride = array.type.bytes}));
  array.count.reset();
  return array;
}

Parser::Reference Parser::reference() {
  const Word name = in_.peek();
  const auto id = find_variable(name.text);
  if (!id) {
    in_.expect_name("an expression");
    std::vector<std::string> known;
    for (const Scope& scope : scopes_) {
      for (const auto& entry : scope) known.emplace_back(entry.first);
    }
    in_.fail(name, fmt::format("{} is not declared{}", name.text, suggestion(name.text, known)));
  }
  in_.next();
  model_.uses_last = model_.uses_last || name.text == "_last";
  model_.uses_priorities = model_.uses_priorities || name.text == "_priority";
  return selectors(reference_to(*id));
}

Parser::Reference Parser::selectors(Reference result) {
  while (true) {
    if (in_.at("[")) {
      const Word name = in_.previous();
      const Word bracket = in_.peek();
      const ExprId position = bracketed();
      // As in Spin, what is no array is its own element 0.
      if (!result.count && build_.constant_value(position) != 0)
        in_.fail(bracket, fmt::format("{} is not an array", name.text));
      if (result.count) result = element(result, position);
    }
    if (!result.type.record || !in_.accept(".")) return result;
    const auto found = fields_.find({*result.type.record, in_.peek().text});
    if (found == fields_.end()) in_.fail_expected("a field of the typedef");
    in_.next();
    result = field(result, model_.records[found->first.first][found->second]);
  }
}

ExprId Parser::load(const Reference& reference) {
  return build_.add({.op = model_.variables[reference.variable].owner ? Op::local : Op::global,
                     .value = static_cast<Value>(reference.offset),
                     .a = reference.dynamic_offset,
                     .scalar = reference.type.scalar,
                     .variable = reference.variable});
}

// As in Spin, an array without an index is its first element.
ExprId Parser::scalar(const Reference& reference) {
  if (reference.type.record)
    in_.fail(in_.previous(), "a typedef has no single value; name one of its fields");
  return load(reference);
}

void Parser::flatten(const Reference& reference, std::vector<ExprId>& out) {
  if (!reference.type.record) return out.push_back(load(reference));
  for (const Member& member : model_.records[*reference.type.record]) {
    Reference part = field(reference, member);
    for (ByteOffset i = 0; i < member.count.value_or(1); ++i, part.offset += member.type.bytes)
      flatten(part, out);
  }
}

void Parser::argument(std::vector<ExprId>& out) {
  const std::size_t start = in_.position;
  if (const auto id = find_variable(in_.peek().text); id && model_.variables[*id].type.record) {
    const Reference whole = reference();
    if (whole.type.record) return flatten(whole, out);
    in_.position = start;
  }
  out.push_back(expression());
}

std::vector<ExprId> Parser::message() {
  std::vector<ExprId> values;
  argument(values);
  const bool in_brackets = !in_.peek().starts_line && in_.accept("(");
  if (in_brackets) argument(values);
  while (in_.accept(",")) argument(values);
  if (in_brackets) in_.expect(")");
  return values;
}

void Parser::receivers(std::vector<Receiver>& out, bool polls) {
  const Nesting nesting(*this);
  do {
    if (in_.accept("_")) {
      out.emplace_back();
    } else if (in_.at_any({"_pid", "_nr_pr"})) {
      // To Spin these are variables, which match anything.
      const Word name = in_.next();
      if (!polls)
        in_.fail(name,
                 fmt::format("this would overwrite {0}; to match it, write eval({0})", name.text));
      out.emplace_back();
    } else if (in_.accept("eval")) {
      in_.expect("(");
      std::vector<ExprId> values;
      do {
        argument(values);
      } while (in_.accept(","));
      for (const ExprId value : values) out.push_back({value});
      in_.expect(")");
    } else if (find_variable(in_.peek().text)) {
      std::vector<ExprId> targets;
      flatten(reference(), targets);
      for (const ExprId target : targets) out.push_back({ExprId::none, target});
    } else if (!in_.at("(")) {
      out.push_back({unary()});
    } else if (in_.at(TokenKind::number, 1) && !in_.at_any({",", ")"}, 2)) {
      out.push_back({bracketed()});
    } else {
      in_.next();
      receivers(out, polls);
      in_.expect(")");
    }
    if (!in_.peek().starts_line && in_.accept("(")) {
      receivers(out, polls);
      in_.expect(")");
    }
  } while (in_.accept(","));
}

PatternId Parser::pattern(bool anywhere, bool keeps, bool polls) {
  Pattern result{{}, anywhere, keeps};
  receivers(result.fields, polls);
  return model_.patterns.add(std::move(result));
}

std::optional<VariableId> Parser::find_local(ProctypeId type, std::string_view name) const {
  const auto found = locals_.find({type, std::string(name)});
  return found != locals_.end() ? std::optional(found->second) : std::nullopt;
}

// Tells P:x from a label that has the name of a proctype.
bool Parser::at_remote_variable() const {
  const auto type = proctypes_.find(in_.peek().text);
  return type != proctypes_.end() && in_.at(":", 1) && find_local(type->second, in_.peek(2).text);
}

ExprId Parser::remote_reference() {
  const Word name = in_.next();
  const ProctypeId type = proctypes_.at(name.text);
  const ExprId process =
      in_.at("[") ? bracketed() : build_.add({Op::first_pid, static_cast<Value>(type)});
  if (in_.accept("@")) {
    const Word label = in_.expect_name("a label");
    auto& labels = model_.remote_labels;
    const auto [known, added] =
        remote_labels_.try_emplace({type, label.text}, id_at<RemoteLabelId>(labels.size()));
    if (added) labels.add({type, std::string(label.text), label.where});
    return build_.add({Op::at_label, static_cast<Value>(known->second), process});
  }
  if (!in_.accept(":")) in_.fail_expected("'@' and a label, or ':' and a variable");
  const auto id = find_local(type, in_.peek().text);
  if (!id) in_.fail_expected(fmt::format("a variable that {} has declared", name.text));
  in_.next();
  return build_.add(
      {Op::remote, static_cast<Value>(type), process, scalar(selectors(reference_to(*id)))});
}

}  // namespace porcheck::promela
