// Finds strongly connected components by Tarjan's algorithm, without recursion, so that a long path
// cannot overflow the stack. A component is numbered after all that it leads to. One pass in
// ascending order can therefore compute what each component can reach.
#pragma once

#include <cstdint>
#include <vector>

#include "buchi/generalized.hpp"

namespace porcheck::buchi {

enum class ComponentId : std::uint32_t {};
using Successors = IdVector<StateId, std::vector<StateId>>;

// Strongly connected components, numbered so that no edge leads to a higher number.
struct Components {
  IdVector<StateId, ComponentId> of;
  IdVector<ComponentId, std::vector<StateId>> members;
  IdVector<ComponentId, bool> cyclic;
  // Only from `components_of`: a cycle inside meets every acceptance set.
  IdVector<ComponentId, bool> accepting;
};

Components find_components(const Successors& successors);

Components components_of(const GeneralizedAutomaton& automaton);

}  // namespace porcheck::buchi
