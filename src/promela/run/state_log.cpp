#include "promela/run/state_log.hpp"

#include <algorithm>
#include <cstring>

namespace porcheck::promela {

StateLog::Mark StateLog::add(engine::State state) {
  constexpr std::size_t block = 32;
  if (current_.empty()) current_.assign(state.begin(), state.end());
  at(id_at<Mark>(flips_.size()));
  for (std::size_t first = 0; first < state.size(); first += block) {
    const std::size_t end = std::min(first + block, state.size());
    if (std::memcmp(&state[first], &current_[first], end - first) == 0) continue;
    for (std::size_t i = first; i < end; ++i) {
      const auto bits = static_cast<std::uint8_t>(state[i] ^ current_[i]);
      if (bits != 0) flips_.push_back({static_cast<std::uint32_t>(i), bits});
    }
  }
  return id_at<Mark>(flips_.size());
}

// A flip undoes itself, so the log can be read in both directions.
engine::State StateLog::at(Mark mark) {
  while (applied_ != index(mark)) {
    const Flip& flip = flips_[applied_ < index(mark) ? applied_++ : --applied_];
    current_[flip.offset] ^= flip.bits;
  }
  return current_;
}

void StateLog::clear() {
  flips_.clear();
  applied_ = 0;
}

}  // namespace porcheck::promela
