// What tells two graphs over a program's states apart, where a claim says that nothing does.
#pragma once

#include <bitset>
#include <optional>
#include <variant>
#include <vector>

#include "scheme/instance.hpp"

namespace porcheck::instance {

using StateSet = std::bitset<scheme::max_judged_states>;

// It has the program's start and labels.
struct ComparedGraph {
  enum class Role { program, reduced_program, other };
  IdVector<scheme::StateId, StateSet> successors;
  Role role = Role::other;
};

// A finite path, or with `loop_start` one that goes back there from its last state for ever.
struct StatePath {
  std::vector<scheme::StateId> states;
  std::optional<std::size_t> loop_start;

  std::size_t steps() const { return states.size() - (loop_start ? 0 : 1); }
  scheme::StateId target(std::size_t step) const {
    return states[step + 1 < states.size() ? step + 1 : loop_start.value()];
  }
};

// A complete run of the left graph, to which none of the right one is stutter-equivalent.
struct LostRun {
  StatePath run;
  // The labels, without repeats, of its shortest beginning that the right graph cannot follow.
  // Empty if that follows it all, and only cannot end or stay as the run does.
  std::vector<scheme::Letter> unmatched_beginning;
};

struct StatePair {
  scheme::StateId left;
  scheme::StateId right;
  auto operator<=>(const StatePair&) const = default;
};

// Why two states with the same label are not stuttering bisimilar.
struct Distinction {
  StatePair pair;
  bool left_moves;  // or else the right one makes the move that has no answer
  bool diverges;    // the move keeps the label for ever, in a loop or a state without successor
  StatePath move;
  std::vector<StatePair> tries;  // any answer relates one of these; each has a Distinction too
};

struct GraphDifference {
  ComparedGraph left;
  ComparedGraph right;
  std::variant<LostRun, std::vector<Distinction>> cause;  // the first distinction is of the starts
};

}  // namespace porcheck::instance
