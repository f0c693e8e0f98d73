// The depth-first stack as the provisos see it. They decide which reduced sets may be used.
//
// A cycle of reduced states could put a process off for ever, and a depth-first search closes every
// cycle by an edge to its stack. So `stack` refuses a set that has such an edge, and each cycle
// then has a fully expanded state. For safety it is enough that such a state can be reached, so
// `stack-safety` refuses a set only if all of its edges lead to the stack.
//
// `expanded` and the colours are Evangelista and Pajault's, from their Figures 2 and 3. They also
// allow an edge to the stack if a fully expanded state lies on the cycle that it closes. An edge to
// a state that has been left could then close another cycle, which has none. So the colours record
// which states an edge may safely lead to.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/reduce/proviso.hpp"

namespace porcheck::engine {

enum class Color : std::uint8_t {
  green,   // every long enough path from here meets a fully expanded state
  red,     // left, and not green
  orange,  // on the stack, and not known to be green
  purple,  // on the stack, and known to become red
};

// What the search knows of the target of an edge.
struct Target {
  enum class Place : std::uint8_t { unseen, on_stack, left };
  Place place = Place::unseen;
  Color color = Color::green;  // if it was left
  std::uint32_t depth = 0;     // if it is on the stack
};

class AmpleStack {
 public:
  explicit AmpleStack(Proviso proviso) : proviso_(proviso) {}

  void push() { frames_.push_back({expanded_}); }
  // Whether the top state may use a reduced set with these targets.
  bool allows(std::span<const Target> targets) const;
  // The top state uses all of its edges from the start.
  void expand_fully();
  // The top state takes an edge. True if it must now start over with all of its edges.
  bool follow(const Target& target, bool is_last);
  Color pop();

  // Whether `follow` has any effect.
  bool uses_colors() const {
    return proviso_ == Proviso::color || proviso_ == Proviso::color_scan ||
           proviso_ == Proviso::color_printed;
  }

 private:
  struct Frame {
    std::int32_t expanded_below;  // fully expanded states under this one
    Color color = Color::orange;
    bool full = false;
    bool only_green_targets = true;
    bool all_edges_taken = false;
  };

  Color color_of(const Target& target) const;
  bool is_harmless(const Target& target) const;
  void spread_green(std::size_t height);
  void spread_purple();

  Proviso proviso_;
  std::vector<Frame> frames_;
  std::int32_t expanded_ = 0;
};

}  // namespace porcheck::engine
