#include "promela/claims/process_numbers.hpp"

#include <algorithm>

#include "engine/graph/system.hpp"
#include "support/reach.hpp"

namespace porcheck::promela {
namespace {

constexpr std::size_t most_pids = engine::max_processes;

IdVector<LocationId, bool> reached_locations(const Program& program) {
  std::vector<LocationId> starts;
  for (const ProctypeId id : program.starts.keys()) {
    if (program.model.proctypes[id].active > 0) starts.push_back(program.starts[id]);
  }
  return reached(program.locations.size(), starts, [&](LocationId id, const auto& add) {
    for (const Transition& step : program.locations[id].transitions) {
      if (!can_be_taken(program, step) || step.head.kind == Head::Kind::die) continue;
      add(step.target);
      if (step.head.kind == Head::Kind::run) add(program.starts[step.head.proctype]);
    }
  });
}

bool can_wait_at(const Location& location) {
  return std::none_of(
      location.transitions.begin(), location.transitions.end(), [](const Transition& step) {
        return step.head.kind == Head::Kind::always || step.head.kind == Head::Kind::otherwise ||
               step.head.kind == Head::Kind::run;
      });
}

// Follows the only starter, with the number of live processes. Wherever others can move, the
// youngest may end, down to the first `lasting` ones.
void follow_starter(const Program& program, std::size_t initial, std::size_t lasting,
                    const std::set<ProctypeId>& can_end, ProcessNumbers& numbers) {
  struct Point {
    LocationId location;
    std::size_t live;
    bool one_has_ended;
    auto operator<=>(const Point&) const = default;
  };
  const bool started_can_end = std::any_of(numbers.started.begin(), numbers.started.end(),
                                           [&](ProctypeId id) { return can_end.contains(id); });
  std::set<Point> seen;
  std::vector<Point> waiting;
  const auto arrive = [&](Point point, bool others_can_move) {
    if (seen.insert(point).second) waiting.push_back(point);
    if (!others_can_move) return;
    while (point.live > lasting && (point.live <= initial || started_can_end)) {
      point = {point.location, point.live - 1, true};
      if (seen.insert(point).second) waiting.push_back(point);
    }
  };
  arrive({program.starts[numbers.only_starter.value()], initial, false}, true);
  while (!waiting.empty()) {
    const Point point = waiting.back();
    waiting.pop_back();
    for (const Transition& step : program.locations[point.location].transitions) {
      const bool runs = step.head.kind == Head::Kind::run;
      if (!can_be_taken(program, step) || step.head.kind == Head::Kind::die ||
          (runs && point.live >= most_pids))
        continue;
      if (runs) numbers.holders[point.live].insert(step.head.proctype);
      numbers.depend_on_order = numbers.depend_on_order || (runs && point.one_has_ended);
      // A handshake passes control to the receiver.
      arrive({step.target, point.live + (runs ? 1 : 0), point.one_has_ended},
             step.then == Then::yields || step.head.kind == Head::Kind::send ||
                 can_wait_at(program.locations[step.target]));
    }
  }
}

}  // namespace

bool can_be_taken(const Program& program, const Transition& step) {
  return step.head.kind != Head::Kind::guard ||
         program.model.expressions.constant_value(step.head.subject) != 0;
}

ProcessNumbers process_numbers(const Program& program) {
  const auto& proctypes = program.model.proctypes;
  ProcessNumbers numbers{reached_locations(program), std::vector<std::set<ProctypeId>>(most_pids)};
  std::set<ProctypeId> starters;
  std::set<ProctypeId> can_end;
  for (const LocationId id : program.locations.keys()) {
    if (!numbers.is_reached[id]) continue;
    const Location& location = program.locations[id];
    for (const Transition& step : location.transitions) {
      if (step.head.kind == Head::Kind::die) can_end.insert(location.proctype);
      if (step.head.kind != Head::Kind::run) continue;
      starters.insert(location.proctype);
      numbers.started.insert(step.head.proctype);
    }
  }
  if (starters.size() == 1 && proctypes[*starters.begin()].active == 1 &&
      !numbers.started.contains(*starters.begin()))
    numbers.only_starter = *starters.begin();
  std::size_t initial = 0;
  std::size_t lasting = 0;
  for (const ProctypeId id : proctypes.keys()) {
    for (std::size_t i = 0; i < proctypes[id].active && initial < most_pids; ++i) {
      numbers.holders[initial++].insert(id);
      if (!can_end.contains(id) || numbers.only_starter == id) lasting = initial;
    }
  }
  if (numbers.only_starter) {
    follow_starter(program, initial, lasting, can_end, numbers);
  } else if (!starters.empty()) {
    numbers.depend_on_order = true;
    for (std::size_t pid = lasting; pid < most_pids; ++pid)
      numbers.holders[pid].insert(numbers.started.begin(), numbers.started.end());
  }
  return numbers;
}

}  // namespace porcheck::promela
