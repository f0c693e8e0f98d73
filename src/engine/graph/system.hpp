// The one interface between the searches and whatever they search.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

#include "buchi/guard.hpp"
#include "support/ids.hpp"

namespace porcheck::engine {

using State = std::span<const std::uint8_t>;
using StateBytes = std::vector<std::uint8_t>;

enum class ProcessId : std::uint8_t {};
constexpr std::size_t max_processes = 255;

// Who takes a step: the process that starts it, and one bit for each process below 64 that moves.
struct Movers {
  ProcessId starter{};
  std::uint64_t all = 0;

  bool operator==(const Movers&) const = default;
  void add(ProcessId process) {
    all |= index(process) < 64 ? std::uint64_t{1} << index(process) : 0;
  }
};

// The successors of one state. The buffer is reused, so a step allocates nothing.
class Steps {
 public:
  explicit Steps(std::size_t width) : width_(width) {}

  void clear() {
    movers_.clear();
    faulted = false;
  }
  // Returns the copy, which stays in place until the next `add`.
  std::uint8_t* add(const std::uint8_t* state, Movers movers) {
    const std::size_t offset = size() * width_;
    if (offset + width_ >= bytes_.size()) bytes_.resize(2 * (offset + width_) + 1);
    movers_.push_back(movers);
    return static_cast<std::uint8_t*>(std::memcpy(&bytes_[offset], state, width_));
  }
  // Where that many further states can be built in place. `adopt` then takes them, in order.
  std::uint8_t* room_for(std::size_t states) {
    const std::size_t offset = size() * width_;
    if (offset + states * width_ >= bytes_.size()) bytes_.resize(2 * offset + states * width_ + 1);
    return &bytes_[offset];
  }
  std::uint8_t* adopt(const std::uint8_t* built, Movers movers) {
    std::uint8_t* const place = &bytes_[size() * width_];
    if (place != built) std::memcpy(place, built, width_);
    Movers& added = movers_.emplace_back();
    added.starter = movers.starter;
    added.all = movers.all;
    return place;
  }
  void drop_last() { movers_.pop_back(); }

  std::size_t size() const { return movers_.size(); }
  State state(std::size_t step) const { return {&bytes_[step * width_], width_}; }
  Movers& movers(std::size_t step) { return movers_[step]; }

  // Some step fails an assertion or causes a run-time error. The list may then be incomplete.
  bool faulted = false;

 private:
  std::size_t width_;
  std::vector<std::uint8_t> bytes_;
  std::vector<Movers> movers_;
};

class System {
 public:
  System() = default;
  System(const System&) = delete;
  System& operator=(const System&) = delete;
  virtual ~System() = default;

  // The size of every state in bytes.
  virtual std::size_t width() const = 0;

  // These three append to `out`.
  virtual void initial(Steps& out) = 0;
  virtual void successors(State state, Steps& out) = 0;
  // The steps of the first process from `from` on whose steps meet C0, C1 and C2: it has some, they
  // are invisible, and nothing that the others can do first depends on them.
  virtual std::optional<ProcessId> safe_successors(State state, ProcessId from, Steps& out) = 0;

  // Nothing if evaluating the proposition is a run-time error.
  virtual std::optional<bool> holds(State state, buchi::PropositionId proposition) = 0;
  // Whether it is no deadlock if nothing can move.
  virtual bool may_end(State state) = 0;
};

}  // namespace porcheck::engine
