#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compat/namespaces.hpp"
#include "scheme/ids.hpp"

namespace porcheck::scheme {

PORCHECK_ADAPTERS {
  // It holds just the first operations of a larger program.
  using OpSet = std::bitset<max_ops>;

  struct Program {
    Program() = default;
    // No edges, every label the letter 0, and operations named alpha, beta, ...
    Program(std::size_t states, std::size_t ops);

    std::size_t states() const { return labels.size(); }
    std::size_t ops() const { return operations.size(); }
    OpSet enabled(StateId state) const;
    Ops enabled_ops(StateId state) const;
    // Whether it is past the limits of a search.
    bool is_large() const { return states() > max_states || ops() > max_ops; }
    std::vector<ProgramEdge> edges() const;
    bool has(const ProgramEdge& edge) const {
      return next[edge.source][edge.op] == edge.target || (!branches.empty() && is_branch(edge));
    }
    bool is_branch(const ProgramEdge& edge) const;
    void add(const ProgramEdge& edge);
    // In ascending order.
    std::vector<StateId> successors(StateId state, OpId op) const;
    // The reachable states, breadth first, with operations tried in the given order.
    std::vector<StateId> breadth_first(const std::vector<OpId>& op_order) const;
    std::vector<OpId> all_ops() const;

    StateId initial{};
    IdVector<OpId, std::string> operations;
    IdVector<StateId, Letter> labels;
    IdVector<StateId, IdVector<OpId, std::optional<StateId>>> next;  // the highest successor
    std::vector<ProgramEdge> branches;  // the edges to the other successors, in ascending order
  };

  struct Instance {
    Instance() = default;
    // Every ample set is full.
    Instance(Program program, buchi::LetterAutomaton automaton, SelectorShape shape);

    OpSet ample_at(StateId state, AutomatonStateId automaton_state) const {
      return ample[layout.cell(state, automaton_state)];
    }
    bool is_ample(CellId cell, OpId op) const {
      return index(op) < max_ops ? ample[cell][index(op)] : further_ample[cell][index(op)];
    }
    Ops ample_ops(CellId cell) const;
    void set_ample(CellId cell, Ops ops);
    bool is_pruned(CellId cell) const {
      return ample_ops(cell) != program.enabled_ops(layout.state(cell));
    }
    std::size_t pruned_cells() const;

    Program program;
    buchi::LetterAutomaton automaton;
    SelectorLayout layout;
    IdVector<CellId, OpSet> ample;  // subsets of the enabled operations
    // Empty unless the user named them.
    IdVector<StateId, std::string> state_names;
    IdVector<AutomatonStateId, std::string> automaton_state_names;

    // For each declared sort, the names of its values.
    std::vector<std::vector<std::string>> sort_values;
    IdVector<UnknownId, Table> unknowns;
    // The ample operations that an OpSet has no room for; empty if the program has none such.
    IdVector<CellId, Ops> further_ample;
  };

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::scheme
