// The automaton of a typed instance: a formula's, a file's, one given edge by edge, or none.
#pragma once

#include "instance/files/saved_parts.hpp"
#include "instance/files/typed_program.hpp"
#include "support/reading.hpp"
#include "support/shipped.hpp"

namespace porcheck::instance::typed {

// A shipped name as it is, and any other as a path from the instance's folder.
std::string path_of(const Source& source, Shelf shelf, Word name, Files files);

class TypedAutomaton {
 public:
  TypedAutomaton(const Source& source, const Stop& stop, Files files)
      : source_(source), stop_(stop), files_(files) {}

  // `keyword` is "automaton", "ltl" or "property".
  void give(Word keyword, Word text);
  void add_move(Word source, const Words& letter, Word target);
  void add_initial(Word name) { initial_.push_back(name); }
  void add_accepting(Word name) { accepting_.push_back(name); }

  bool is_absent() const { return !given_ && moves_.empty(); }
  // If it is absent, this is the automaton that sees nothing and accepts nothing. A formula is
  // noted in `parts`.
  buchi::LetterAutomaton build(const TypedProgram& program, SavedParts& parts);
  const Names<buchi::StateId>& states() const { return states_; }
  buchi::Letter letter_of(const Words& names, const buchi::LetterAutomaton& automaton) const;

 private:
  struct Move {
    buchi::StateId source;
    Words letter;
    buchi::StateId target;
  };

  void refuse_program_states(const TypedProgram& program) const;
  buchi::Automaton read_given(SavedParts& parts) const;
  buchi::LetterAutomaton given_automaton(const Words& labels, SavedParts& parts);
  buchi::LetterAutomaton typed_automaton(const Words& labels);

  const Source& source_;
  Stop stop_;
  Files files_;
  Names<buchi::StateId> states_{source_, "automaton state", buchi::LetterAutomaton::max_states};
  std::optional<std::pair<Word, Word>> given_;
  std::vector<Move> moves_;
  Words initial_;
  Words accepting_;
};

}  // namespace porcheck::instance::typed
