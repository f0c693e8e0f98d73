#include "report/schemes/moves.hpp"

#include <map>

#include "buchi/formats/formats.hpp"
#include "scheme/reasons.hpp"

namespace porcheck::report {

std::vector<WordedMove> worded_moves(const buchi::LetterAutomaton& automaton) {
  constexpr std::size_t most_listed_letters = 4;
  std::vector<WordedMove> moves;
  if (automaton.letters() <= most_listed_letters) {
    for (const auto& [source, letter, target] : automaton.edges())
      moves.push_back({source, scheme::name_letter(automaton, letter), target});
    return moves;
  }
  const buchi::Automaton guarded = with_guards(automaton);
  for (const buchi::StateId source : guarded.states.keys()) {
    std::map<buchi::StateId, buchi::Guard> guards;
    for (const buchi::Edge& edge : guarded.states[source].edges) guards[edge.target] |= edge.guard;
    for (const auto& [target, guard] : guards)
      moves.push_back({source, "[" + guard_text(guard, automaton.propositions) + "]", target});
  }
  return moves;
}

}  // namespace porcheck::report
