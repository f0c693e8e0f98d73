// Which instances a search looks at: exactly those that meet its goal, or those of a shortcut.
#pragma once

namespace porcheck::sat {

enum class View {
  whole,
  // More instances than meet the goal (pivot.hpp, or else difference.hpp).
  from_pivot,
  // These two are for difference.hpp alone. The first is `from_pivot` without a setback,
  // and the second has only those counterexamples whose start is a pivot.
  from_difference,
  start_at_pivot,
  lost_trace,  // more, and without their automata (lost_trace.hpp)
};

}  // namespace porcheck::sat
