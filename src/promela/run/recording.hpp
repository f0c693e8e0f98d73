// Which statements lead to each successor. A machine keeps this only to build or to replay a trail.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "promela/run/context.hpp"
#include "promela/run/state_log.hpp"

namespace porcheck::promela {

// One statement that one process executes.
struct Move {
  // For a step that shows nothing: an atomic sequence that never ends, or the turn of a stuck
  // system.
  static constexpr std::uint32_t idle = 0;

  ProcessId process;
  std::uint32_t number;  // Statement::number
  bool operator==(const Move&) const = default;
};

// The end of a sequence of moves.
enum class TraceId : std::uint32_t { start, off_script };

class Recording {
 public:
  struct Entry {
    TraceId previous;
    std::size_t length;
    Move move;
    std::optional<StatementId> statement;
    engine::StateBytes after;  // kept only with a script
  };
  // The last move of a sequence. One atomic sequence can have millions, so it is kept small.
  struct Link {
    TraceId previous;
    std::uint32_t length;
    Move move;
    std::optional<StatementId> statement;
    std::optional<StateLog::Mark> after;
    bool timeout = false;  // as the move saw it; known only with `after`
  };
  struct Failure {
    TraceId trace;
    std::string message;
  };

  // With a script, only sequences that it starts with are followed.
  explicit Recording(std::optional<std::span<const Move>> script = std::nullopt)
      : script_(script) {}

  // As a new recording, but the memory is used again.
  void restart(std::optional<std::span<const Move>> script);

  bool has_script() const { return script_.has_value(); }
  bool ends_script(TraceId trace) const { return script_ && link(trace).length == script_->size(); }
  TraceId extend(TraceId trace, Move move, std::optional<StatementId> statement);
  void keep_state(TraceId trace, engine::State state);
  void note_timeout(TraceId trace) { links_[index(trace)].timeout = true; }
  void add_failure(TraceId trace, const std::string& message);
  std::vector<Entry> path(TraceId trace) const;
  // The same path without copies of its states: the trace's first move, its first two, and so on.
  void list_prefixes(TraceId trace, std::vector<TraceId>& out) const;
  const Link& link(TraceId trace) const { return links_[index(trace)]; }
  // The result lasts until the next call.
  engine::State state(StateLog::Mark mark) { return states_.at(mark); }

  std::vector<TraceId> of_successor;
  std::optional<Failure> failure;  // the first of the next
  std::vector<Failure> failures;

 private:
  std::optional<std::span<const Move>> script_;
  std::deque<Link> links_ = {Link{}, Link{}};
  StateLog states_;
};

}  // namespace porcheck::promela
