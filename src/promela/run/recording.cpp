#include "promela/run/recording.hpp"

#include <algorithm>

namespace porcheck::promela {

void Recording::restart(std::optional<std::span<const Move>> script) {
  script_ = script;
  of_successor.clear();
  failure.reset();
  failures.clear();
  links_.resize(index(TraceId::off_script) + 1);
  states_.clear();
}

TraceId Recording::extend(TraceId trace, Move move, std::optional<StatementId> statement) {
  const std::uint32_t length = link(trace).length;
  if (trace == TraceId::off_script ||
      (script_ && (length == script_->size() || (*script_)[length] != move)))
    return TraceId::off_script;
  links_.push_back({trace, length + 1, move, statement, {}});
  return id_at<TraceId>(links_.size() - 1);
}

void Recording::keep_state(TraceId trace, engine::State state) {
  if (script_ && link(trace).length > 0) links_[index(trace)].after = states_.add(state);
}

void Recording::add_failure(TraceId trace, const std::string& message) {
  failures.push_back({trace, message});
  if (!failure) failure = failures.back();
}

void Recording::list_prefixes(TraceId trace, std::vector<TraceId>& out) const {
  out.resize(link(trace).length);
  for (auto prefix = out.rbegin(); prefix != out.rend(); ++prefix, trace = link(trace).previous)
    *prefix = trace;
}

std::vector<Recording::Entry> Recording::path(TraceId trace) const {
  std::vector<TraceId> prefixes;
  list_prefixes(trace, prefixes);
  StateLog states = states_;
  std::vector<Entry> entries;
  for (const TraceId prefix : prefixes) {
    const Link& last = link(prefix);
    const engine::State after = last.after ? states.at(*last.after) : engine::State{};
    entries.push_back(
        {last.previous, last.length, last.move, last.statement, {after.begin(), after.end()}});
  }
  return entries;
}

}  // namespace porcheck::promela
