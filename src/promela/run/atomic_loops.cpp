// Finds the loops within atomic sequences.
//
// A whole atomic sequence is one step, so the search never sees the states inside it, and a loop
// there would keep the step from ending. So states at the heads of loops are remembered, and none
// is followed twice. A sequence that can go on for ever shows nothing more to the outside, and
// becomes a step from the sequence's start to its start.
#include "buchi/components.hpp"
#include "promela/run/machine.hpp"

namespace porcheck::promela {

// Most atomic sequences are short, so states are compared only after many rounds of a loop.
bool Machine::is_revisit(const Context& context, const Progress& progress, const Context& origin) {
  constexpr std::size_t unchecked_visits = 256;
  constexpr std::size_t visits_between_calls = 1024;
  constexpr std::size_t most_bytes = std::size_t{1} << 30U;
  constexpr std::size_t entry_bytes = 128;
  while (loop_visits_ > unchecked_visits && !path_.empty() && path_.back().depth >= progress.depth)
    path_.pop_back();
  if (!context.location().is_loop_head || ++loop_visits_ <= unchecked_visits ||
      (recording_ != nullptr && recording_->has_script()))
    return false;
  poll_();
  if (during_long_steps && loop_visits_ % visits_between_calls == 0) during_long_steps();
  if (loop_visits_ == unchecked_visits + 1) {
    seen_.clear();
    path_.clear();
    loop_edges_.clear();
  }
  if (seen_.size() * (width_ + entry_bytes) > most_bytes)
    throw LimitReached(
        "one atomic sequence passes through more states than fit in the limit of 1 GiB");
  const auto [entry, added] = seen_.try_emplace(
      std::string(current_.begin(), current_.end()) + static_cast<char>(context.process.pid),
      LoopState{id_at<buchi::StateId>(seen_.size()), path_.size()});
  const auto [number, place] = entry->second;
  if (program_.passed_accept && !path_.empty())
    loop_edges_.push_back({path_.back().number, number, progress.accepts > path_.back().accepts});
  if (added) {
    path_.push_back({number, progress.depth, progress.accepts});
  } else if (place < path_.size() && path_[place].number == number) {
    emit_endless_step(origin, progress);
  }
  return !added;
}

void Machine::emit_endless_step(const Context& origin, const Progress& progress) {
  const Move idle{origin.process.pid, Move::idle};
  endless_steps_.push_back(out_->size());
  emit(origin.state,
       {progress.movers,
        recording_ != nullptr ? recording_->extend(TraceId::start, idle, {}) : TraceId::start});
  for (Process process = origin.first(); origin.exists(process); process = origin.next(process)) {
    engine::Movers with_it = progress.movers;
    with_it.add(process.pid);
    if (with_it == progress.movers && origin.location(process.frame).is_progress)
      has_endless_step_at_progress_ = true;
  }
}

// The endless steps pass an accept label if some cycle of the sequence does. The cycle that the
// depth-first walk happens to close need not be that one.
void Machine::mark_endless_steps(ByteOffset passed_accept) {
  buchi::Successors successors(seen_.size());
  for (const LoopEdge& edge : loop_edges_) successors[edge.from].push_back(edge.to);
  const buchi::Components components = buchi::find_components(successors);
  const bool accepts =
      std::any_of(loop_edges_.begin(), loop_edges_.end(), [&](const LoopEdge& edge) {
        return edge.accepts && components.of[edge.from] == components.of[edge.to];
      });
  for (const std::size_t step : endless_steps_)
    view(out_->state(step)).state[passed_accept] = accepts ? 1 : 0;
}

}  // namespace porcheck::promela
