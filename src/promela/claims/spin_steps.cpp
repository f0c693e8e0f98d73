#include "promela/claims/spin_steps.hpp"

#include <algorithm>
#include <map>

namespace porcheck::promela {
namespace {

using StatementKind = Statement::Kind;

void count_labels(const Model& model, const Sequence& statements,
                  std::map<std::string, std::size_t>& counts) {
  for (const StatementId id : statements) {
    for (const std::string& label : model.statements[id].labels) ++counts[label];
    for (const Sequence& part : model.statements[id].parts) count_labels(model, part, counts);
  }
}

// To Spin these are conditions, which it never merges into the statement before.
bool is_written_as_skip(const Statement& statement) {
  return statement.text == "skip" || statement.text == "true";
}

}  // namespace

SpinSteps::SpinSteps(const Program& program, const std::set<RemoteLabelId>& read)
    : program_(program),
      model_(program.model),
      read_(read),
      starts_globally_(model_.proctypes.size()),
      is_marked_(model_.statements.size()),
      is_in_atomic_(model_.statements.size()) {
  for (const Proctype& type : model_.proctypes) {
    for (const Promise& promise : type.promises)
      promised_ends_.emplace(model_.expressions[promise.channel].variable, promise.receives);
  }
  // Of a proctype's initial values, only the last decides whether a `run` of it is global.
  for (const Variable& variable : model_.variables) {
    if (!variable.owner || (!variable.creates && variable.initial.empty())) continue;
    starts_globally_[*variable.owner] = variable.creates || names_global(variable.initial[0]);
  }
  find_marked_labels();
  for (const ProctypeId id : model_.proctypes.keys()) {
    for (const StatementId statement : model_.proctypes[id].body)
      mark_statement(statement, id, false);
  }
}

// If several uses of an inline have the label, Spin marks one of them and reads another.
void SpinSteps::find_marked_labels() {
  std::map<ProctypeId, std::map<std::string, std::size_t>> counts;
  for (const RemoteLabelId id : read_) {
    const RemoteLabel& label = model_.remote_labels[id];
    const auto [entry, is_new] = counts.try_emplace(label.proctype);
    if (is_new) count_labels(model_, model_.proctypes[label.proctype].body, entry->second);
    if (entry->second[label.name] == 1) marked_labels_.emplace(label.proctype, label.name);
  }
}

bool SpinSteps::has_marked_label(StatementId id, ProctypeId owner) const {
  const std::vector<std::string>& labels = model_.statements[id].labels;
  return std::any_of(labels.begin(), labels.end(), [&](const std::string& label) {
    return marked_labels_.contains({owner, label});
  });
}

// Returns whether the statement holds anything that makes an atomic sequence around it global.
bool SpinSteps::mark_statement(StatementId id, ProctypeId owner, bool in_atomic) {
  const Statement& statement = model_.statements[id];
  const bool is_atomic =
      statement.kind == StatementKind::atomic || statement.kind == StatementKind::d_step;
  is_in_atomic_[id] = in_atomic;
  bool holds_global = names_global(statement);
  for (const Sequence& part : statement.parts) {
    for (const StatementId inner : part)
      holds_global = mark_statement(inner, owner, in_atomic || is_atomic) || holds_global;
  }
  if (holds_global && (is_atomic || statement.parts.empty())) mark_all(id);
  if (!has_marked_label(id, owner)) return holds_global;
  // The mark of a label on braces goes to their first statement. On a choice or a d_step it is
  // lost.
  const bool has_braces =
      statement.kind == StatementKind::atomic || statement.kind == StatementKind::block;
  const StatementId first = has_braces ? statement.parts[0][0] : id;
  if (model_.statements[first].parts.empty()) is_marked_[first] = true;
  return true;
}

void SpinSteps::mark_all(StatementId id) {
  is_marked_[id] = true;
  for (const Sequence& part : model_.statements[id].parts) {
    for (const StatementId inner : part) mark_all(inner);
  }
}

// An xr or xs counts for the name, in every process that uses it.
bool SpinSteps::may_be_promised(ExprId channel, std::optional<bool> receives) const {
  const Expr& node = model_.expressions[channel];
  return !is_variable(node.op) ||
         promised_ends_.contains({node.variable, receives.value_or(true)}) ||
         promised_ends_.contains({node.variable, receives.value_or(false)});
}

// Spin looks at the name of a variable, and not at its index.
bool SpinSteps::names_global(ExprId id) const {
  if (id == ExprId::none) return false;
  const Expr& node = model_.expressions[id];
  if (is_variable(node.op))
    return node.op == Op::global && !model_.variables[node.variable].declared_local;
  if (tests_channel(node.op)) return !may_be_promised(node.a, std::nullopt);
  if (reads_only_variables(node.op))
    return names_global(node.a) || names_global(node.b) || names_global(node.c);
  return node.op == Op::process_count || node.op == Op::timeout || node.op == Op::at_label ||
         node.op == Op::remote || node.op == Op::enabled || node.op == Op::pc_value;
}

bool SpinSteps::names_global(const Statement& statement) const {
  const auto any_names_global = [&](const std::vector<ExprId>& values) {
    return std::any_of(values.begin(), values.end(), [&](ExprId id) { return names_global(id); });
  };
  const Head& head = statement.head;
  switch (head.kind) {
    case Head::Kind::guard: return names_global(head.subject);
    case Head::Kind::send:
      return !may_be_promised(head.subject, false) || any_names_global(head.arguments);
    case Head::Kind::receive: {
      const std::vector<Receiver>& fields = model_.patterns[head.pattern].fields;
      return !may_be_promised(head.subject, true) ||
             std::any_of(fields.begin(), fields.end(), [&](const Receiver& field) {
               return names_global(field.must_equal) || names_global(field.target);
             });
    }
    // Spin does not look at the arguments.
    case Head::Kind::run: return starts_globally_[head.proctype] || names_global(head.result);
    case Head::Kind::always:
    case Head::Kind::otherwise:
    case Head::Kind::die: break;
  }
  return any_names_global(statement.print.arguments) ||
         std::any_of(statement.actions.begin(), statement.actions.end(), [&](const Action& action) {
           return names_global(action.value) || names_global(action.target);
         });
}

bool SpinSteps::is_global(const Transition& step, ProctypeId owner) const {
  // Spin drops an option that starts with `false`, and its mark with it.
  if (step.head.kind == Head::Kind::guard && model_.expressions.constant_value(step.head.subject))
    return false;
  if (is_marked_[step.pieces[0].statement]) return true;
  if (step.then != Then::yields || step.d_step != GroupId::none) return false;
  const std::vector<RemoteLabelId>& labels = program_.locations[step.target].remote_labels;
  return std::any_of(labels.begin(), labels.end(), [&](RemoteLabelId label) {
    return marked_labels_.contains({owner, model_.remote_labels[label].name});
  });
}

bool SpinSteps::may_run_alone(LocationId id, bool with_cycles) const {
  const Location& location = program_.locations[id];
  if (model_.proctypes[location.proctype].provided != ExprId::none) return false;
  if (with_cycles && std::any_of(location.remote_labels.begin(), location.remote_labels.end(),
                                 [&](RemoteLabelId label) { return read_.contains(label); }))
    return false;
  return std::none_of(location.transitions.begin(), location.transitions.end(),
                      [&](const Transition& step) { return is_global(step, location.proctype); });
}

bool SpinSteps::may_merge_with_next(const Transition& step, ProctypeId owner) const {
  const Location& target = program_.locations[step.target];
  if (step.then != Then::yields || target.transitions.size() != 1) return false;
  const auto can_take_part = [&](StatementId id) {
    const Statement& statement = model_.statements[id];
    const bool is_bare_run =
        statement.head.kind == Head::Kind::run && statement.head.result == ExprId::none;
    return statement.head.kind != Head::Kind::otherwise && !is_bare_run &&
           !has_marked_label(id, owner) && (is_in_atomic_[id] || !names_global(statement));
  };
  const StatementId next_id = target.transitions[0].pieces[0].statement;
  const Statement& next = model_.statements[next_id];
  const bool starts_a_block = target.number != next.number;
  const bool cannot_block = next.head.kind == Head::Kind::run ||
                            (next.head.kind == Head::Kind::always && !is_written_as_skip(next));
  return step.d_step == GroupId::none && can_take_part(step.pieces[0].statement) &&
         !starts_a_block && next.labels.empty() && cannot_block && can_take_part(next_id);
}

}  // namespace porcheck::promela
