#include "helpers/random_structure.hpp"

#include <algorithm>

#include "scheme/structure.hpp"

namespace porcheck::tests {
namespace {

template <Id T>
T random_id(Random& random, std::size_t count) {
  return id_at<T>(random.below(count));
}

void redraw_entry(Random& random, const scheme::Signature& signature, scheme::Instance& instance,
                  scheme::UnknownId id, std::size_t entry, std::size_t percent) {
  const scheme::Unknown& unknown = signature.unknowns[id];
  scheme::Table& table = instance.unknowns[id];
  if (!unknown.is_function) {
    table[entry] = random.chance(percent);
    return;
  }
  const std::size_t values = scheme::universe_in(signature, instance).size(unknown.columns.back());
  const std::size_t chosen = random.below(values);
  for (std::size_t value = 0; value < values; ++value)
    table[entry - entry % values + value] = value == chosen;
}

void redraw_ample_set(Random& random, scheme::Instance& instance, scheme::CellId cell) {
  instance.ample[cell] = instance.program.enabled(instance.layout.state(cell));
  if (random.chance(60)) instance.ample[cell] &= random.below(1U << scheme::max_ops);
}

void redraw_successors(Random& random, bool branches, scheme::Program& program,
                       scheme::StateId state, scheme::OpId op, std::size_t percent) {
  for (const scheme::StateId target : program.successors(state, op))
    program.remove({state, op, target});
  for (bool more = random.chance(percent); more; more = branches && random.chance(30))
    program.add({state, op, random_id<scheme::StateId>(random, program.states())});
}

bool reaches_all_states(const scheme::Program& program) {
  return program.breadth_first(program.all_ops()).size() == program.states();
}

}  // namespace

scheme::Instance random_structure(Random& random, const scheme::Scheme& scheme, std::size_t states,
                                  std::size_t ops, std::size_t letters) {
  const scheme::Signature& signature = scheme.logic.signature;
  scheme::Program program(states, ops);
  do {
    const std::size_t percent = random.between(30, 90);
    for (const scheme::StateId state : program.labels.keys()) {
      program.labels[state] = random_id<scheme::Letter>(random, random.chance(50) ? letters : 1);
      for (const scheme::OpId op : program.operations.keys())
        redraw_successors(random, signature.nondeterministic, program, state, op, percent);
    }
  } while (!reaches_all_states(program));
  scheme::Instance instance(program, scheme::blind_automaton(letters), scheme.shape);
  for (const scheme::CellId cell : instance.ample.keys()) redraw_ample_set(random, instance, cell);
  scheme::add_empty_tables(signature, std::vector<std::size_t>(signature.declared_sorts(), 2),
                           instance);
  for (const scheme::UnknownId id : signature.unknowns.keys()) {
    const std::size_t percent = random.between(10, 95);
    for (std::size_t entry = 0; entry < instance.unknowns[id].size(); ++entry)
      redraw_entry(random, signature, instance, id, entry, percent);
  }
  return instance;
}

void redraw_cell(Random& random, const scheme::Signature& signature, scheme::Instance& instance) {
  std::size_t entries = instance.ample.size();
  for (const scheme::Table& table : instance.unknowns) entries += table.size();
  if (entries == 0) return;
  std::size_t entry = random.below(entries);
  for (const scheme::UnknownId id : instance.unknowns.keys()) {
    if (entry < instance.unknowns[id].size())
      return redraw_entry(random, signature, instance, id, entry, 50);
    entry -= instance.unknowns[id].size();
  }
  redraw_ample_set(random, instance, id_at<scheme::CellId>(entry));
}

scheme::Instance mutated(Random& random, const scheme::Scheme& scheme, scheme::Instance instance) {
  const auto state = random_id<scheme::StateId>(random, instance.program.states());
  if (random.chance(50)) {
    redraw_cell(random, scheme.logic.signature, instance);
  } else if (random.chance(20)) {
    instance.program.labels[state] =
        random_id<scheme::Letter>(random, instance.automaton.letters());
  } else {
    scheme::Program changed = instance.program;
    redraw_successors(random, scheme.logic.signature.nondeterministic, changed, state,
                      random_id<scheme::OpId>(random, changed.ops()), 70);
    if (reaches_all_states(changed)) instance.program = changed;
    for (const scheme::CellId cell : instance.ample.keys())
      instance.ample[cell] &= instance.program.enabled(instance.layout.state(cell));
  }
  return instance;
}

}  // namespace porcheck::tests
