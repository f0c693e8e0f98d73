// Turns statement trees into locations and transitions.
//
// Each statement first becomes a control point, which is a step, a choice or a jump. Choices and
// most jumps take no time, so the transitions of a location are the first steps that can be reached
// through them. Where a process can wait decides what labels mean and how many states there are, so
// the locations follow Spin's, also where those are surprising. The tests compare the numbers of
// states.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "promela/model/program.hpp"

namespace porcheck::promela {
namespace {

using Kind = Statement::Kind;
enum class PointId : std::uint32_t {};

struct Surroundings {
  bool atomic = false;
  GroupId d_step{};
  std::vector<PointId> escapes;  // the outermost first
  std::optional<PointId> loop_exit;
};

// What end, accept and progress labels say of a control point.
struct Marks {
  bool end = false;
  bool accept = false;
  bool progress = false;

  static Marks of(std::string_view label) {
    return {label.starts_with("end"), label.starts_with("accept"), label.starts_with("progress")};
  }
  bool any() const { return end || accept || progress; }
  void add(Marks other) {
    *this = {end || other.end, accept || other.accept, progress || other.progress};
  }
};

// A control point: a step, a choice among options, or a jump, which usually takes no time.
struct Point {
  enum class Role : std::uint8_t { step, choice, jump };
  Role role;
  StatementId statement;
  Surroundings around;
  PointId next{};
  std::vector<PointId> options;
  Marks marks;
  std::vector<RemoteLabelId> remote_labels;
  bool is_loop_head = false;
};

class FlowBuilder {
 public:
  FlowBuilder(Program& program, ProctypeId proctype)
      : program_(program), model_(program.model), proctype_(proctype) {}

  LocationId build() {
    const PointId start = sequence(model_.proctypes[proctype_].body, PointId{}, {});
    place_remote_labels();
    for (Point& point : points_) {
      const Statement& statement = model_.statements[point.statement];
      if (statement.kind == Kind::jump)
        points_[point.next = find_label(statement)].is_loop_head = true;
      if (point.role == Point::Role::jump && (point.marks.any() || !point.remote_labels.empty()))
        point.role = Point::Role::step;
    }
    share_labels_with_blocks();
    const LocationId first = location(follow_jumps(start, false));
    move_marks_past_guards();
    for (std::size_t i = 0; i < waiting_.size(); ++i) fill(waiting_[i]);
    return first;
  }

 private:
  PointId add(Point::Role role, StatementId id, const Surroundings& around, PointId next = {}) {
    return points_.add({role, id, around, next});
  }

  PointId sequence(const Sequence& statements, PointId next, const Surroundings& around) {
    for (auto id = statements.rbegin(); id != statements.rend(); ++id) {
      next = statement(*id, next, around);
      const Statement& source = model_.statements[*id];
      for (const std::string& label : source.labels) {
        points_[next].marks.add(Marks::of(label));
        if (!labels_.try_emplace({label, source.inline_use}, next).second) {
          model_.source->fail(source.where, fmt::format("the label {} is defined twice", label));
        }
      }
    }
    return next;
  }

  // Within an option, Spin drops a skip that follows another, unless it is the last statement.
  Sequence without_repeated_skips(const Sequence& option) const {
    const auto is_idle = [&](StatementId id) {
      const Statement& s = model_.statements[id];
      return s.kind == Kind::simple && s.head.kind == Head::Kind::always && s.labels.empty() &&
             (s.prints || s.actions.empty());
    };
    Sequence kept;
    for (std::size_t i = 0; i < option.size(); ++i) {
      const bool dropped = i > 0 && i + 1 < option.size() && is_idle(option[i - 1]) &&
                           is_idle(option[i]) && !model_.statements[option[i]].prints;
      if (!dropped) kept.push_back(option[i]);
    }
    return kept;
  }

  // The braces around either side of an `unless` make no control point, unless they have a label.
  const Sequence& without_braces(const Sequence& side) const {
    const Statement& first = model_.statements[side[0]];
    return side.size() == 1 && first.kind == Kind::block && first.labels.empty() ? first.parts[0]
                                                                                 : side;
  }

  PointId statement(StatementId id, PointId next, const Surroundings& around) {
    const Statement& source = model_.statements[id];
    if (source.kind == Kind::simple) return add(Point::Role::step, id, around, next);
    if (source.kind == Kind::jump) return add(Point::Role::jump, id, around);
    if (source.kind == Kind::leave_loop) {
      if (!around.loop_exit) model_.source->fail(source.where, "break outside a loop");
      return add(Point::Role::jump, id, around, *around.loop_exit);
    }
    Surroundings inside = around;
    if (source.kind == Kind::unless) {
      const PointId join = add(Point::Role::jump, id, around, next);
      inside.escapes.push_back(sequence(without_braces(source.parts[1]), join, around));
      return sequence(source.labels.empty() ? without_braces(source.parts[0]) : source.parts[0],
                      join, inside);
    }
    const PointId entry = add(Point::Role::choice, id, around, next);
    if (source.kind == Kind::choice) next = add(Point::Role::jump, id, around, next);
    if (source.kind == Kind::loop) {
      inside.loop_exit = add(Point::Role::jump, id, around, next);
      points_[next = entry].is_loop_head = true;
    }
    inside.atomic = around.atomic || source.kind == Kind::atomic;
    if (source.kind == Kind::d_step && around.d_step == GroupId::none) {
      inside.d_step = id_at<GroupId>(index(id) + 1);
      inside.escapes.clear();
    }
    const bool has_options = source.kind == Kind::choice || source.kind == Kind::loop;
    for (const Sequence& part : source.parts) {
      const PointId option =
          sequence(has_options ? without_repeated_skips(part) : part, next, inside);
      points_[entry].options.push_back(option);
    }
    return entry;
  }

  // The nearest use of an inline that has the label comes first.
  PointId find_label(const Statement& jump) const {
    for (InlineUse use = jump.inline_use;; use = model_.enclosing_use[use]) {
      if (const auto found = labels_.find({jump.target_label, use}); found != labels_.end())
        return found->second;
      if (use == InlineUse{}) break;
    }
    const auto any = labels_.lower_bound({jump.target_label, {}});
    if (any == labels_.end() || any->first.first != jump.target_label) {
      model_.source->fail(jump.where,
                          fmt::format("the label {} is not defined", jump.target_label));
    }
    return any->second;
  }

  // A label in an inline is that of its first use.
  void place_remote_labels() {
    for (const RemoteLabelId id : model_.remote_labels.keys()) {
      const RemoteLabel& label = model_.remote_labels[id];
      if (label.proctype != proctype_) continue;
      points_[find_label({.where = label.where, .target_label = label.name})]
          .remote_labels.push_back(id);
    }
  }

  // Spin refuses { label: statement }, unless it is a loop. Here it means label: { statement }.
  void share_labels_with_blocks() {
    for (std::size_t i = points_.size(); i-- > 0;) {
      Point& block = points_[id_at<PointId>(i)];
      if (!is_block(block) || kind(points_[block.options[0]]) == Kind::loop) continue;
      const Point& first = points_[block.options[0]];
      block.marks.add(first.marks);
      block.remote_labels.insert(block.remote_labels.end(), first.remote_labels.begin(),
                                 first.remote_labels.end());
    }
  }

  // No process waits at the first statement of an option, so Spin gives its marks to the point
  // that follows it. It does so one choice after another, in the order of their numbers.
  void move_marks_past_guards() {
    std::vector<std::pair<std::uint32_t, PointId>> choices;
    for (const PointId id : points_.keys()) {
      if (is_open_choice(points_[id]) && points_[id].around.d_step == GroupId::none)
        choices.emplace_back(model_.statements[points_[id].statement].number, id);
    }
    std::sort(choices.begin(), choices.end());
    std::vector<PointId> guards;
    for (const auto& [number, id] : choices) find_guards(points_[id], {}, guards);
    for (const PointId id : guards) {
      const Point& guard = points_[id];
      if (guard.marks.any())
        points_[follow_jumps(guard.next, stays_atomic(guard))].marks.add(guard.marks);
    }
  }

  // A guard also gets the marks of the nested choices that it starts.
  void find_guards(const Point& choice, Marks inherited, std::vector<PointId>& out) {
    for (const PointId id : choice.options) {
      Point& option = points_[id];
      // The labels of a block's first statement are the block's, except for those of a loop.
      const bool shared = is_block(choice) && kind(option) != Kind::loop;
      if (is_open_choice(option)) {
        Marks marks = inherited;
        if (!shared) marks.add(option.marks);
        find_guards(option, marks, out);
      } else if (!shared || inherited.any()) {
        option.marks.add(inherited);
        out.push_back(id);
      }
    }
  }

  Kind kind(const Point& point) const { return model_.statements[point.statement].kind; }

  // Seen from outside, a d_step is one step.
  bool is_open_choice(const Point& point) const {
    return point.role == Point::Role::choice && kind(point) != Kind::d_step;
  }

  bool stays_atomic(const Point& point) const {
    return point.around.atomic && points_[point.next].around.atomic;
  }

  // A jump out of an atomic sequence stays a step, the last one of that sequence.
  PointId follow_jumps(PointId id, bool atomic) {
    std::vector<PointId> passed;
    while (points_[id].role == Point::Role::jump) {
      const Point& jump = points_[id];
      if (atomic && !points_[jump.next].around.atomic) break;
      if (passed.size() > points_.size())
        model_.source->fail(model_.statements[jump.statement].where,
                            "these jumps form a loop without a step");
      passed.push_back(id);
      const auto known = ends_of_jumps_.find({id, atomic});
      id = known != ends_of_jumps_.end() ? known->second : jump.next;
    }
    for (const PointId jump : passed) {
      ends_of_jumps_[{jump, atomic}] = id;
      if (points_[jump].is_loop_head) program_.locations[location(id)].is_loop_head = true;
    }
    return id;
  }

  LocationId location(PointId id) {
    const auto [entry, added] =
        locations_.try_emplace(id, id_at<LocationId>(program_.locations.size()));
    if (!added) return entry->second;
    const Statement& source = model_.statements[points_[id].statement];
    if (program_.locations.size() > std::numeric_limits<std::uint16_t>::max()) {
      model_.source->fail(source.where,
                          "the model has more than the limit of 65535 control points");
    }
    waiting_.push_back(id);
    return program_.locations.add({.proctype = proctype_,
                                   .frame_bytes = model_.proctypes[proctype_].frame.bytes,
                                   .number = source.number,
                                   .where = source.where,
                                   .is_loop_head = points_[id].is_loop_head});
  }

  Transition transition(const Point& point) {
    const Statement& source = model_.statements[point.statement];
    Transition result{source.head, source.actions, {{point.statement, source.actions.size()}}};
    result.d_step = point.around.d_step;
    if (source.head.kind == Head::Kind::die) return result;

    const bool atomic = stays_atomic(point);
    bool in_d_step =
        result.d_step != GroupId::none && points_[point.next].around.d_step == result.d_step;
    const PointId target = follow_jumps(point.next, atomic);
    in_d_step = in_d_step && points_[target].around.d_step == result.d_step;
    if (!in_d_step && points_[target].around.d_step != GroupId::none)
      model_.source->fail(source.where, "this jumps into a d_step");
    result.target = location(target);
    result.then = in_d_step ? Then::stays_in_d_step : atomic ? Then::stays_atomic : Then::yields;
    return result;
  }

  // Appends the first steps of `id`, after those of the escapes from number `escapes_done` on.
  void collect(PointId id, std::size_t escapes_done, Location& out) {
    const Point& point = points_[id];
    for (std::size_t i = escapes_done; i < point.around.escapes.size(); ++i) {
      Location escape;
      collect(point.around.escapes[i], i, escape);
      for (Transition& step : escape.transitions) {
        if (step.escape == GroupId::none)
          step.escape = id_at<GroupId>(index(point.around.escapes[i]) + 1);
        out.transitions.push_back(std::move(step));
      }
    }
    if (point.role != Point::Role::choice) return out.transitions.push_back(transition(point));
    std::vector<PointId> options = point.options;
    const auto others_end = std::stable_partition(options.begin(), options.end(),
                                                  [&](PointId option) { return !is_else(option); });
    if (options.end() - others_end > 1)
      model_.source->fail(model_.statements[point.statement].where,
                          "this choice has more than one 'else'");
    // As in Spin, the escape of a later option goes before that of an earlier one.
    const auto first = static_cast<long>(out.transitions.size());
    for (const PointId option : options) {
      const auto own = static_cast<long>(out.transitions.size());
      collect(option, point.around.escapes.size(), out);
      const auto steps = out.transitions.begin();
      std::rotate(
          steps + first, steps + own,
          std::stable_partition(steps + own, out.transitions.end(), [](const Transition& step) {
            return step.escape != GroupId::none;
          }));
    }
    // A d_step takes its first option that can run, so its own `else` need not look at the others.
    if (others_end != options.end() && point.around.d_step != GroupId::none && !is_block(point))
      out.transitions.back().head.kind = Head::Kind::always;
  }

  bool is_block(const Point& point) const {
    return point.role == Point::Role::choice && kind(point) != Kind::choice &&
           kind(point) != Kind::loop;
  }

  bool is_else(PointId id) const {
    const Point& point = points_[id];
    return is_block(point) ? is_else(point.options[0])
                           : model_.statements[point.statement].head.kind == Head::Kind::otherwise;
  }

  void fill(PointId id) {
    Location filled = program_.locations[locations_.at(id)];
    collect(id, 0, filled);
    // As in Spin, the escape of one option goes before all the other options too.
    std::stable_partition(filled.transitions.begin(), filled.transitions.end(),
                          [](const Transition& step) { return step.escape != GroupId::none; });
    for (const Transition& step : filled.transitions) {
      filled.receives = filled.receives || step.head.kind == Head::Kind::receive;
    }
    const Point& point = points_[id];
    filled.remote_labels = point.remote_labels;
    filled.is_end =
        point.marks.end || model_.statements[point.statement].head.kind == Head::Kind::die;
    filled.is_accept = point.marks.accept;
    filled.is_progress = point.marks.progress;
    Location& stored = program_.locations[locations_.at(id)];
    filled.is_loop_head = stored.is_loop_head;
    stored = std::move(filled);
  }

  Program& program_;
  const Model& model_;
  ProctypeId proctype_;
  IdVector<PointId, Point> points_;
  std::map<std::pair<std::string, InlineUse>, PointId> labels_;
  std::map<PointId, LocationId> locations_;
  std::map<std::pair<PointId, bool>, PointId> ends_of_jumps_;  // so that no chain is walked twice
  std::vector<PointId> waiting_;
};

}  // namespace

Program build_program(Model model) {
  Program program{std::move(model)};
  for (const ProctypeId id : program.model.proctypes.keys()) {
    program.starts.add(program.model.proctypes[id].defined ? FlowBuilder(program, id).build()
                                                           : LocationId::none);
  }
  program.first_frame = program.model.globals.bytes;
  if (const auto trace = program.model.trace) {
    program.trace_frame = program.first_frame;
    program.first_frame += program.model.proctypes[*trace].frame.bytes;
  }
  for (const ExprId id : program.model.expressions.keys()) {
    program.uses_timeout = program.uses_timeout || program.model.expressions[id].op == Op::timeout;
  }
  return program;
}

void run_claim_as_process(Program& program, ProctypeId claim) {
  program.running_claim = claim;
  program.claim_frame = program.first_frame;
  program.first_frame += program.model.proctypes[claim].frame.bytes;
}

}  // namespace porcheck::promela
