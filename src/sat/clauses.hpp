// Turns a circuit's constraints into clauses.
//
// A gate that the constraints only need to be true gets only the clauses by which it implies its
// operands, and likewise for false (Plaisted and Greenbaum). That keeps the solutions for the
// inputs, but a gate's own variable may then differ from the gate's value, so only inputs are read
// from a solution. A gate that is used once gets no variable, and is written into its user.
#pragma once

#include <vector>

#include "sat/circuit.hpp"

namespace porcheck::sat {

class ClauseWriter {
 public:
  // The clauses for what was required since the last call, as DIMACS numbers with a 0 after each.
  std::vector<int> write(Circuit& circuit);
  // 0 for a wire that no clause mentions.
  int variable(Wire wire) const { return index(wire) < variables_.size() ? variables_[wire] : 0; }

  int variables() const { return last_variable_; }

 private:
  using Numbers = std::vector<int>;

  void count_uses(const Circuit& circuit, const Lits& clause);
  void write_clause(const Circuit& circuit, Numbers settled, Lits pending);
  void write_gate(const Circuit& circuit, const Numbers& settled, Lit gate);
  int number(const Circuit& circuit, Lit lit);

  IdVector<Wire, unsigned> uses_;
  IdVector<Wire, int> variables_;
  IdVector<Lit, bool> defined_;
  Lits undefined_;
  int last_variable_ = 0;
  std::vector<int> output_;
};

}  // namespace porcheck::sat
