#include "scheme/instance.hpp"

#include <utility>

namespace porcheck::scheme {

Instance::Instance(Program its_program, buchi::LetterAutomaton its_automaton, SelectorShape shape)
    : program(std::move(its_program)),
      automaton(std::move(its_automaton)),
      layout(shape, automaton.states()) {
  ample.resize(program.states() * layout.columns);
  for (const CellId cell : ample.keys()) ample[cell] = program.enabled(layout.state(cell));
}

std::size_t Instance::pruned_cells() const {
  std::size_t count = 0;
  for (const CellId cell : ample.keys()) count += is_pruned(cell) ? 1U : 0U;
  return count;
}

}  // namespace porcheck::scheme
