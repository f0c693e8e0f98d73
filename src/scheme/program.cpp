#include "scheme/program.hpp"

#include <array>

#include "support/reach.hpp"

namespace porcheck::scheme {

Program::Program(std::size_t states, std::size_t ops)
    : labels(states),
      states_(states),
      ops_(ops),
      words_in_row_((states + word_bits - 1) / word_bits),
      steps_(states * ops * words_in_row_) {
  constexpr std::array<const char*, max_ops> names = {"alpha",   "beta", "gamma", "delta",
                                                      "epsilon", "zeta", "eta",   "theta"};
  for (std::size_t op = 0; op < ops; ++op)
    operations.add(op < max_ops ? names.at(op) : "op" + std::to_string(op));
}

template <class Visit>
void Program::for_each_successor(StateId state, OpId op, Visit visit) const {
  const std::size_t first = word_of({state, op, {}});
  for (std::size_t word = 0; word < words_in_row_; ++word) {
    for (Word bits = steps_[first + word]; bits != 0; bits &= bits - 1)
      visit(id_at<StateId>(word * word_bits + static_cast<std::size_t>(std::countr_zero(bits))));
  }
}

bool Program::is_deterministic() const {
  for (const StateId state : labels.keys()) {
    for (const OpId op : operations.keys()) {
      std::size_t targets = 0;
      for_each_successor(state, op, [&](StateId) { ++targets; });
      if (targets > 1) return false;
    }
  }
  return true;
}

std::vector<ProgramEdge> Program::edges() const {
  std::vector<ProgramEdge> edges;
  for (const StateId source : labels.keys()) {
    for (const OpId op : operations.keys())
      for_each_successor(source, op, [&](StateId target) {
        edges.push_back({source, op, target});
      });
  }
  return edges;
}

std::vector<StateId> Program::successors(StateId state, OpId op) const {
  std::vector<StateId> targets;
  for_each_successor(state, op, [&](StateId target) { targets.push_back(target); });
  return targets;
}

Ops Program::enabled(StateId state) const {
  Ops enabled;
  for (const OpId op : operations.keys()) enabled[index(op)] = is_enabled(state, op);
  return enabled;
}

std::vector<StateId> Program::breadth_first(const std::vector<OpId>& op_order) const {
  return reach<StateId>(states(), {initial}, [&](StateId state, const auto& meet) {
    for (const OpId op : op_order) for_each_successor(state, op, meet);
  });
}

std::vector<OpId> Program::all_ops() const {
  std::vector<OpId> all;
  for (const OpId op : operations.keys()) all.push_back(op);
  return all;
}

}  // namespace porcheck::scheme
