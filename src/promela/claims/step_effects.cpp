#include "promela/claims/step_effects.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace porcheck::promela {
namespace {

bool holds_a_channel(const Model& model, const Type& type) {
  if (!type.record) return type.is_channel;
  const std::vector<Member>& fields = model.records[*type.record];
  return std::any_of(fields.begin(), fields.end(),
                     [&](const Member& field) { return holds_a_channel(model, field.type); });
}

bool just_waits(const Transition& step) {
  return step.head.kind == Head::Kind::guard && !step.blocking_matters;
}

// `_nr_pr` counts the reader and the claim, so no end of a process can make such a guard false.
bool waits_for_others_to_end(const Expressions& expressions, const Transition& step) {
  if (!just_waits(step)) return false;
  const Expr& guard = expressions[step.head.subject];
  const auto is_count = [&](ExprId id) { return expressions[id].op == Op::process_count; };
  const auto is_least = [&](ExprId id) { return expressions.constant_value(id).value_or(3) <= 2; };
  return guard.op == Op::equal &&
         ((is_count(guard.a) && is_least(guard.b)) || (is_count(guard.b) && is_least(guard.a)));
}

bool jumps_the_queue(const Model& model, const Head& head) {
  return head.kind == Head::Kind::receive ? model.patterns[head.pattern].anywhere : head.sorted;
}

std::string label_text(const Model& model, RemoteLabelId id) {
  const RemoteLabel& label = model.remote_labels[id];
  return model.proctypes[label.proctype].name + "@" + label.name;
}

}  // namespace

StepEffects::StepEffects(const Program& program)
    : program_(program),
      model_(program.model),
      sharing_(program),
      failures_(program),
      numbers_(process_numbers(program)) {
  for (const ExprId condition : program.propositions)
    visit(model_, condition, [&](ExprId id, Access) { note_read(id, std::nullopt); });
  for (const ProctypeId owner : model_.proctypes.keys()) {
    if (model_.proctypes[owner].role != Proctype::Role::process) continue;
    const Visitor note = [&](ExprId id, Access) {
      note_read(id, owner);
      if (model_.expressions[id].op != Op::process_count) return;
      count_readers_.insert(std::nullopt);
      count_read_in_any_way_ = true;
    };
    visit(model_, model_.proctypes[owner].provided, note);
    for (const Action& action : model_.proctypes[owner].frame.initializers)
      visit(model_, action.value, note);
  }
  for (const LocationId id : program.locations.keys()) {
    if (!is_reached(id)) continue;
    for (const Transition& step : program.locations[id].transitions)
      note_step(program.locations[id].proctype, step);
  }
}

void StepEffects::note_read(ExprId id, std::optional<ProctypeId> reader) {
  const Expr& node = model_.expressions[id];
  if (node.op == Op::pid && reader && numbers_.started.contains(*reader)) pids_are_read_ = true;
  if (node.op == Op::remote) remote_variable_is_read_ = true;
  if (tests_channel(node.op) && !outlives_user(node.a)) foreign_channel_is_read_ = true;
  if (node.op != Op::at_label) return;
  const auto label = static_cast<RemoteLabelId>(node.value);
  const ProctypeId meant = model_.remote_labels[label].proctype;
  read_labels_.insert(label);
  const std::optional<Value> pid = model_.expressions.constant_value(node.a);
  const bool has_index = model_.expressions[node.a].op != Op::first_pid;
  if (!has_index) {
    // Which process is the first of its proctype depends on which have ended.
    pids_are_read_ = pids_are_read_ || numbers_.started.contains(meant);
    return;
  }
  for (std::size_t i = 0; i < numbers_.holders.size(); ++i) {
    if (pid && *pid != static_cast<Value>(i)) continue;
    for (const ProctypeId holder : numbers_.holders[i]) {
      pids_are_read_ = pids_are_read_ || numbers_.started.contains(holder);
      // Spin compares the number of the control point, whatever the process's proctype.
      if (holder != meant) mistaken_for_.emplace(holder, label);
    }
  }
}

void StepEffects::note_step(ProctypeId owner, const Transition& step) {
  const Head& head = step.head;
  visit(model_, step, [&](ExprId id, Access) {
    note_read(id, owner);
    const Expr& node = model_.expressions[id];
    for (const bool sends : {false, true}) {
      if (tests_channel(node.op))
        channel_uses_.insert({model_.expressions.constant_value(node.a), sends, just_waits(step)});
    }
    if (node.op != Op::process_count) return;
    count_readers_.insert(owner);
    count_read_in_any_way_ =
        count_read_in_any_way_ || !waits_for_others_to_end(model_.expressions, step);
  });
  if (head.result != ExprId::none) pids_are_read_ = true;
  note_channel_names(step);
  if (!head.uses_channel()) return;
  const bool sends = head.kind == Head::Kind::send;
  channel_uses_.insert({model_.expressions.constant_value(head.subject), sends,
                        !step.blocking_matters && !jumps_the_queue(model_, head)});
  // A send on a deleted channel is an error that Spin reports, but a receive just blocks.
  if (!sends && !outlives_user(head.subject)) foreign_channel_is_read_ = true;
}

// A process ends after those that it starts, so its channel outlives their parameters. Every other
// copy of a local channel's name may outlive the channel.
void StepEffects::note_channel_names(const Transition& step) {
  const auto is_local_channel = [&](ExprId id) {
    const Expr& node = model_.expressions[id];
    return node.op == Op::local && holds_a_channel(model_, model_.variables[node.variable].type);
  };
  std::size_t reads = 0;
  std::size_t harmless = step.head.uses_channel() && is_local_channel(step.head.subject) ? 1 : 0;
  if (step.head.kind == Head::Kind::run) {
    harmless += static_cast<std::size_t>(
        std::count_if(step.head.arguments.begin(), step.head.arguments.end(), is_local_channel));
  }
  visit(model_, step, [&](ExprId id, Access access) {
    const Expr& node = model_.expressions[id];
    if (access == Access::read && is_local_channel(id)) ++reads;
    if (tests_channel(node.op) && is_local_channel(node.a)) ++harmless;
  });
  channel_name_leaks_ = channel_name_leaks_ || reads > harmless;
}

// Whether the channel is a global one, or its user's own.
bool StepEffects::outlives_user(ExprId channel) const {
  const Expr& node = model_.expressions[channel];
  return failures_.is_always_a_channel(channel) ||
         (node.op == Op::local && model_.variables[node.variable].creates &&
          !sharing_.is_ever_written(node.variable));
}

std::optional<std::string> StepEffects::of(const Location& from, const Transition& step) const {
  const ProctypeId owner = from.proctype;
  if (const auto other = mistaken_for_.find(owner); other != mistaken_for_.end()) {
    return fmt::format("may change {}, which Spin also tests on a process of another proctype",
                       label_text(model_, other->second));
  }
  if (step.head.kind == Head::Kind::die) return of_end(owner);
  if (auto effect = of_arrival(from, program_.locations[step.target])) return effect;
  if (auto effect = of_data(owner, step)) return effect;
  if (jumps_the_queue(model_, step.head)) return "uses a channel out of turn";
  if (step.head.uses_channel())
    return of_channel(owner, step.head.subject, step.head.kind == Head::Kind::send);
  return step.head.kind == Head::Kind::run ? of_run(owner, step.head) : std::nullopt;
}

std::optional<std::string> StepEffects::changed_label(const Location& from,
                                                      const Location& to) const {
  for (const auto& [here, there] : {std::pair{&to, &from}, {&from, &to}}) {
    for (const RemoteLabelId label : here->remote_labels) {
      if (read_labels_.contains(label) &&
          std::count(there->remote_labels.begin(), there->remote_labels.end(), label) == 0)
        return label_text(model_, label);
    }
  }
  return std::nullopt;
}

std::optional<std::string> StepEffects::of_arrival(const Location& from, const Location& to) const {
  if (const auto label = changed_label(from, to)) return "changes " + *label;
  if (std::none_of(to.transitions.begin(), to.transitions.end(), [&](const Transition& next) {
        return next.head.kind == Head::Kind::receive && sharing_.disturbs_senders(next.head);
      }))
    return std::nullopt;
  return "makes a receiver ready for a handshake, and a sender does something else if none is";
}

std::optional<std::string> StepEffects::of_data(ProctypeId owner, const Transition& step) const {
  std::optional<std::string> effect;
  const Visitor check = [&](ExprId id, Access access) {
    const Expr& node = model_.expressions[id];
    if (effect) return;
    if (is_variable(node.op) && !sharing_.is_private(owner, id, access)) {
      effect = fmt::format("{} {}, which is shared", access == Access::read ? "reads" : "writes",
                           model_.variables[node.variable].name);
    } else if (tests_channel(node.op)) {
      effect = of_channel(owner, node.a, true);
      if (effect) effect = of_channel(owner, node.a, false);
    } else if (!reads_only_variables(node.op) && node.op != Op::own_channel) {
      effect = "looks at other processes";
    }
  };
  visit(model_, step, check);
  if (step.head.kind != Head::Kind::run) return effect;
  for (const Action& action : model_.proctypes[step.head.proctype].frame.initializers)
    visit(model_, action.value, check);
  return effect;
}

std::optional<std::string> StepEffects::of_channel(ProctypeId owner, ExprId channel,
                                                   bool sends) const {
  const std::optional<Value> own = model_.expressions.constant_value(channel);
  const auto may_be_own = [&](std::optional<Value> other) {
    return !own || !other || own == other;
  };
  const std::vector<Promise>& promises = model_.proctypes[owner].promises;
  if (model_.trace || std::none_of(promises.begin(), promises.end(), [&](const Promise& promise) {
        return promise.receives != sends &&
               may_be_own(model_.expressions.constant_value(promise.channel));
      }))
    return "uses a channel that is shared";
  if (std::all_of(channel_uses_.begin(), channel_uses_.end(), [&](const ChannelUse& other) {
        return other.only_waits || other.sends == sends || !may_be_own(other.channel);
      }))
    return std::nullopt;
  return "uses a channel with an xr or xs, whose other end does more than wait its turn";
}

std::optional<std::string> StepEffects::of_run(ProctypeId owner, const Head& run) const {
  const Location& start = program_.locations[program_.starts[run.proctype]];
  if (const auto effect = of_arrival({}, start)) return "starts a process, which " + *effect;
  if (mistaken_for_.contains(run.proctype))
    return "starts a process that a remote reference may take for another";
  // A process cannot read the count while it is itself at a `run`.
  if (count_readers_.size() > (numbers_.only_starter == owner ? count_readers_.count(owner) : 0))
    return "changes _nr_pr";
  return of_birth_or_end();
}

std::optional<std::string> StepEffects::of_end(ProctypeId owner) const {
  if (!model_.proctypes[owner].frame.channels.empty() && channel_name_leaks_ &&
      foreign_channel_is_read_)
    return "ends the process, and with it a channel that may be read elsewhere";
  if (count_read_in_any_way_) return "changes _nr_pr";
  return of_birth_or_end();
}

std::optional<std::string> StepEffects::of_birth_or_end() const {
  if (remote_variable_is_read_) return "starts or ends a process whose variables may be read";
  if (pids_are_read_ && numbers_.depend_on_order) return "decides which pid a new process gets";
  return std::nullopt;
}

}  // namespace porcheck::promela
