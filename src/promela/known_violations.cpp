#include "promela/known_violations.hpp"

#include "promela/model/assertions.hpp"

namespace porcheck::promela {
namespace {

// False if the next search could not leave this violation out.
bool learn(const Model& model, const Story& story, Property& property, KnownViolations& known) {
  if (story.violation == engine::Violation::deadlock)
    return known.deadlocks.insert(story.stuck_at).second;
  if (story.violation != engine::Violation::fault) return false;
  if (!story.failing) return std::exchange(property.with_invariant, false);
  if (is_assertion(model.statements[*story.failing]) &&
      std::ranges::count(known.assertions, *story.failing) == 0) {
    known.assertions.push_back(*story.failing);
    return true;
  }
  // A claim would take a run that is cut short for one that has ended.
  return property.kind == Property::Kind::safety && known.errors.insert(*story.failing).second;
}

bool have_same_cause(const Story& left, const Story& right) {
  return left.violation == right.violation && left.failing == right.failing &&
         left.message == right.message && left.stuck_at == right.stuck_at;
}

void find_further(const Model& model, const Settings& settings, const engine::Watch& watch,
                  Result& result) {
  Settings unchecked = settings;
  unchecked.check_reduction = false;
  Property property = result.property;
  KnownViolations known;
  const std::string may_be_more = "there may be further violations: ";
  std::vector<Finding>& further = result.further.value();
  for (Story latest = result.story.value(); further.size() + 1 < settings.most_violations;) {
    if (!learn(model, latest, property, known))
      return void(result.notes.emplace_back("the search for more cannot go past this violation"));
    // The trails take memory, which small searches never look at.
    try {
      watch.monitor(result.statistics);
    } catch (const LimitReached& limit) {
      return void(result.notes.push_back(may_be_more + limit.what()));
    }
    Result next = verify_once(model, property, unchecked, watch, known);
    if (!next.story) {
      return void(result.notes.push_back(next.stopped ? may_be_more + *next.stopped
                                         : next.unsound.empty()
                                             ? "there is no further violation"
                                             : "no further violation was found"));
    }
    latest = *next.story;
    // An assertion whose condition cannot be evaluated is met twice.
    if (!have_same_cause(latest, result.story.value()) &&
        std::ranges::none_of(
            further, [&](const Finding& old) { return have_same_cause(latest, old.story); }))
      further.push_back({property, std::move(next.trail.value()), latest});
  }
}

}  // namespace

void OverlookingMachine::successors(engine::State state, engine::Steps& out) {
  Machine::successors(state, out);
  if (!out.faulted) return;
  out.clear();
  recording_.restart(std::nullopt);
  recorder_.record_successors(state, out, recording_);
  out.faulted = recording_.failure.has_value();
}

bool OverlookingMachine::may_end(engine::State state) {
  if (Machine::may_end(state) || known_.deadlocks.contains(improper_ends(view(state)))) return true;
  // A process whose step fails is not stuck.
  engine::Steps steps(width());
  recorder_.successors(state, steps);
  return steps.faulted;
}

Result verify(const Model& model, const Property& property, const Settings& settings,
              const engine::Watch& watch) {
  Result result = verify_once(model, property, settings, watch, {});
  if (settings.most_violations <= 1) return result;
  result.further.emplace();
  if (result.story) find_further(model, settings, watch, result);
  return result;
}

}  // namespace porcheck::promela
