// The released functions of buchi/ that no command needs.
#include "buchi/definition12.hpp"
#include "buchi/formats/readers.hpp"

// An adapter may use what today's header declares.
#include "compat/buchi/definition12.hpp"
#include "compat/buchi/hoa_reader.hpp"
#include "compat/buchi/ltl_reader.hpp"

namespace porcheck::buchi {

std::optional<BrokenClause> broken_clause(const Automaton& automaton, Alphabet alphabet) {
  return first_broken_clause(automaton, alphabet);
}

std::optional<BrokenClause> broken_clause(const Automaton& automaton, Alphabet alphabet,
                                          std::optional<StateId> end) {
  return first_broken_clause(automaton, alphabet, end);
}

std::vector<Automaton> read_hoa(const Source& source) { return read_hoa(source, {}); }

LtlProperty read_ltl(const Source& source) {
  std::vector<std::string> notes;
  return read_ltl(source, notes);
}

}  // namespace porcheck::buchi
