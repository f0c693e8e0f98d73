// A program: states with labels, and a relation of steps between them.
#pragma once

#include <bit>
#include <optional>
#include <string>
#include <vector>

#include "scheme/ids.hpp"

namespace porcheck::scheme {

class Program {
 public:
  Program() = default;
  // No edges, every label the letter 0, and operations named alpha, beta, ...
  Program(std::size_t states, std::size_t ops);

  std::size_t states() const { return states_; }
  std::size_t ops() const { return ops_; }
  // Whether it is past the limits of a search.
  bool is_large() const { return states() > max_states || ops() > max_ops; }
  bool is_deterministic() const;

  bool has(const ProgramEdge& edge) const { return (steps_[word_of(edge)] & bit_of(edge)) != 0; }
  void add(const ProgramEdge& edge) { steps_[word_of(edge)] |= bit_of(edge); }
  void remove(const ProgramEdge& edge) { steps_[word_of(edge)] &= ~bit_of(edge); }
  // In ascending order.
  std::vector<ProgramEdge> edges() const;
  std::vector<StateId> successors(StateId state, OpId op) const;
  // For an operation that does not branch, that is its only one.
  std::optional<StateId> highest_successor(StateId state, OpId op) const {
    const std::size_t first = word_of({state, op, {}});
    for (std::size_t word = words_in_row_; word-- > 0;) {
      if (const Word bits = steps_[first + word]; bits != 0)
        return id_at<StateId>(word * word_bits + std::bit_width(bits) - 1);
    }
    return std::nullopt;
  }
  bool is_enabled(StateId state, OpId op) const { return highest_successor(state, op).has_value(); }
  Ops enabled(StateId state) const;

  // The reachable states, breadth first, with operations tried in the given order.
  std::vector<StateId> breadth_first(const std::vector<OpId>& op_order) const;
  std::vector<OpId> all_ops() const;

  StateId initial{};
  IdVector<OpId, std::string> operations;
  IdVector<StateId, Letter> labels;

 private:
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;

  std::size_t word_of(const ProgramEdge& edge) const {
    return (index(edge.source) * ops_ + index(edge.op)) * words_in_row_ +
           index(edge.target) / word_bits;
  }
  static Word bit_of(const ProgramEdge& edge) { return Word{1} << index(edge.target) % word_bits; }
  template <class Visit>
  void for_each_successor(StateId state, OpId op, Visit visit) const;

  std::size_t states_ = 0;
  std::size_t ops_ = 0;
  std::size_t words_in_row_ = 0;
  std::vector<Word> steps_;  // a row for each state and operation, with a bit for each target
};

}  // namespace porcheck::scheme
