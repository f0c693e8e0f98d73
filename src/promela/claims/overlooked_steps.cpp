#include "promela/claims/overlooked_steps.hpp"

#include <fmt/core.h>

#include "promela/claims/spin_steps.hpp"
#include "promela/claims/step_effects.hpp"
#include "promela/passes/passes.hpp"
#include "support/reach.hpp"

namespace porcheck::promela {
namespace {

using Remarks = IdVector<LocationId, std::optional<std::string>>;

// A copy with the same locations and transitions, in which channels are known by their numbers.
Program prepared_for_effects(Program program) {
  fold_constants(program);
  find_where_blocking_matters(program);
  return program;
}

class Search {
 public:
  explicit Search(const Program& written)
      : program_(prepared_for_effects(written)),
        effects_(program_),
        spin_(written, effects_.read_labels()) {}

  void find_steps(bool needs_cycles, OverlookedSteps& result) const {
    const Remarks effects = in_one_step(
        [&](const Location& from, const Transition& step) { return effects_.of(from, step); });
    for (const LocationId id : effects.keys()) {
      if (!effects[id] || !spin_.may_run_alone(id, needs_cycles)) continue;
      const Location& location = program_.locations[id];
      if (result.proctypes.empty()) {
        result.first = fmt::format(
            "{}Spin's reduction may take the step of {} at {} for private, though it {}",
            spin_.may_run_alone(id, true) ? "" : "without -a, ",
            program_.model.proctypes[location.proctype].name, place_of(location), *effects[id]);
      }
      result.proctypes.insert(location.proctype);
    }
  }

  // Such a step has an effect, would then let others move, and goes on to a label instead.
  std::optional<std::string> find_merged_state() const {
    const Remarks labels = in_one_step([&](const Location& from, const Transition& step) {
      return effects_.changed_label(from, program_.locations[step.target]);
    });
    const auto merged_away = [&](const Location& from, const Transition& step) {
      const std::optional<std::string>& label = labels[step.target];
      if (!label || !spin_.may_merge_with_next(step, from.proctype))
        return std::optional<std::string>();
      return std::optional(fmt::format(
          "Spin merges the statement at {} into the one before, so {} changes a step too early",
          place_of(program_.locations[step.target]), *label));
    };
    const Remarks later = in_one_step(merged_away);
    for (const LocationId id : later.keys()) {
      const Location& from = program_.locations[id];
      for (const Transition& step : from.transitions) {
        if (later[id] && continues(from, step) && effects_.of(from, step)) {
          if (auto remark = merged_away(from, step)) return remark;
          if (later[step.target]) return later[step.target];
        }
      }
    }
    return std::nullopt;
  }

 private:
  std::string place_of(const Location& location) const {
    const auto [file, line] = program_.model.source->origin(location.where);
    return fmt::format("{}:{}", file, line);
  }

  bool continues(const Location& from, const Transition& step) const {
    return step.then != Then::yields || spin_.may_merge_with_next(step, from.proctype);
  }

  // For each location, a remark on some transition that Spin may take in its one step from there.
  template <class Remark>
  Remarks in_one_step(Remark remark_on) const {
    Remarks remarks(program_.locations.size());
    IdVector<LocationId, std::vector<LocationId>> sources(remarks.size());
    std::vector<LocationId> remarked;
    for (const LocationId id : remarks.keys()) {
      const Location& from = program_.locations[id];
      for (const Transition& step : from.transitions) {
        if (!effects_.is_reached(id) || !can_be_taken(program_, step)) continue;
        if (continues(from, step)) sources[step.target].push_back(id);
        if (!remarks[id]) remarks[id] = remark_on(from, step);
      }
      if (remarks[id]) remarked.push_back(id);
    }
    reach(remarks.size(), remarked, [&](LocationId id, const auto& add) {
      for (const LocationId source : sources[id]) {
        if (!remarks[source]) remarks[source] = remarks[id];
        add(source);
      }
    });
    return remarks;
  }

  Program program_;
  StepEffects effects_;
  SpinSteps spin_;
};

}  // namespace

OverlookedSteps find_overlooked_steps(const Program& program, bool needs_cycles) {
  const Search search(program);
  OverlookedSteps result{.merged_state = search.find_merged_state()};
  search.find_steps(needs_cycles, result);
  return result;
}

}  // namespace porcheck::promela
