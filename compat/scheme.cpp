// The released Program and Instance, and the functions of scheme/ that take them.
#include "conversions/scheme.hpp"

#include <algorithm>
#include <utility>

#include "compat/scheme/reasons.hpp"
#include "scheme/reasons.hpp"

namespace porcheck::scheme {
namespace {

// The fields that both kinds of Instance have alike.
template <class From, class To>
void copy_rest(const From& from, To& to) {
  to.automaton = from.automaton;
  to.layout = from.layout;
  to.state_names = from.state_names;
  to.automaton_state_names = from.automaton_state_names;
  to.sort_values = from.sort_values;
  to.unknowns = from.unknowns;
}

template <class To, class From>
To copy_of_program(const From& from) {
  To to(from.states(), from.ops());
  to.initial = from.initial;
  to.operations = from.operations;
  to.labels = from.labels;
  for (const ProgramEdge& edge : from.edges()) to.add(edge);
  return to;
}

}  // namespace

as_in_0_4::Program released(const Program& program) {
  return copy_of_program<as_in_0_4::Program>(program);
}

as_in_0_4::Instance released(const Instance& instance) {
  as_in_0_4::Instance result;
  result.program = released(instance.program);
  copy_rest(instance, result);
  result.ample.resize(instance.ample.size());
  if (instance.program.ops() > max_ops) result.further_ample.resize(instance.ample.size());
  for (const CellId cell : instance.ample.keys()) result.set_ample(cell, instance.ample[cell]);
  return result;
}

std::optional<as_in_0_4::Instance> released(const std::optional<Instance>& instance) {
  return instance ? std::optional(released(*instance)) : std::nullopt;
}

namespace as_in_0_4 {

scheme::Program current(const Program& program) {
  return copy_of_program<scheme::Program>(program);
}

scheme::Instance current(const Instance& instance) {
  scheme::Instance result;
  result.program = current(instance.program);
  copy_rest(instance, result);
  for (const CellId cell : instance.ample.keys()) result.ample.add(instance.ample_ops(cell));
  return result;
}

Program::Program(std::size_t states, std::size_t ops)
    : operations(scheme::Program(0, ops).operations),
      labels(states),
      next(states, IdVector<OpId, std::optional<StateId>>(ops)) {}

OpSet Program::enabled(StateId state) const { return {enabled_ops(state).to_ullong()}; }

Ops Program::enabled_ops(StateId state) const {
  Ops enabled;
  for (const OpId op : operations.keys()) enabled[index(op)] = next[state][op].has_value();
  return enabled;
}

std::vector<ProgramEdge> Program::edges() const {
  std::vector<ProgramEdge> edges;
  for (const StateId source : next.keys()) {
    for (const OpId op : operations.keys()) {
      if (const auto target = next[source][op]) edges.push_back({source, op, *target});
    }
  }
  const auto first_branch = edges.insert(edges.end(), branches.begin(), branches.end());
  std::inplace_merge(edges.begin(), first_branch, edges.end());
  return edges;
}

bool Program::is_branch(const ProgramEdge& edge) const {
  return std::ranges::binary_search(branches, edge);
}

void Program::add(const ProgramEdge& edge) {
  if (has(edge)) return;
  std::optional<StateId>& highest = next[edge.source][edge.op];
  if (highest) {
    const ProgramEdge lower{edge.source, edge.op, std::min(*highest, edge.target)};
    branches.insert(std::ranges::lower_bound(branches, lower), lower);
  }
  highest = std::max(highest.value_or(edge.target), edge.target);
}

std::vector<StateId> Program::successors(StateId state, OpId op) const {
  std::vector<StateId> targets;
  for (auto edge = std::ranges::lower_bound(branches, ProgramEdge{state, op, {}});
       edge != branches.end() && edge->source == state && edge->op == op; ++edge)
    targets.push_back(edge->target);
  if (const auto highest = next[state][op]) targets.push_back(*highest);
  return targets;
}

std::vector<StateId> Program::breadth_first(const std::vector<OpId>& op_order) const {
  return current(*this).breadth_first(op_order);
}

std::vector<OpId> Program::all_ops() const { return scheme::Program(0, ops()).all_ops(); }

Instance::Instance(Program its_program, buchi::LetterAutomaton its_automaton, SelectorShape shape)
    : program(std::move(its_program)),
      automaton(std::move(its_automaton)),
      layout(shape, automaton.states()) {
  ample.resize(program.states() * layout.columns);
  if (program.ops() > max_ops) further_ample.resize(ample.size());
  for (const CellId cell : ample.keys()) set_ample(cell, program.enabled_ops(layout.state(cell)));
}

Ops Instance::ample_ops(CellId cell) const {
  const Ops first(ample[cell].to_ullong());
  return further_ample.empty() ? first : first | further_ample[cell];
}

void Instance::set_ample(CellId cell, Ops ops) {
  ample[cell] = ops.to_ullong();
  if (!further_ample.empty()) further_ample[cell] = ops >> max_ops << max_ops;
}

std::size_t Instance::pruned_cells() const {
  std::size_t count = 0;
  for (const CellId cell : ample.keys()) count += is_pruned(cell) ? 1U : 0U;
  return count;
}

Universe universe_of(const Instance& instance) { return scheme::universe_of(current(instance)); }

Evaluator::Evaluator(const Logic& logic, const Instance& instance, const Stop& stop)
    : adapted_(std::make_shared<Adapted>(logic, instance, stop)) {}

void Evaluator::narrow() { adapted_->evaluator.narrow(); }

void Evaluator::forget_all() {
  adapted_->copy = current(adapted_->original);
  adapted_->evaluator.forget_all();
}

// The cells of the unknowns follow those of the selector.
void Evaluator::set_open(CellId cell, bool open) {
  if (index(cell) < adapted_->copy.ample.size()) {
    adapted_->copy.ample[cell] = adapted_->original.ample_ops(cell);
  } else {
    adapted_->copy.unknowns = adapted_->original.unknowns;
  }
  adapted_->evaluator.set_open(cell, open);
}

CellId Evaluator::cell_of(UnknownId unknown, std::size_t number) const {
  return adapted_->evaluator.cell_of(unknown, number);
}
Truth Evaluator::evaluate(NodeId id) { return adapted_->evaluator.evaluate(id); }
Digraph Evaluator::graph_of(NodeId id) { return adapted_->evaluator.graph_of(id); }
std::vector<Truth> Evaluator::members_of(NodeId id) { return adapted_->evaluator.members_of(id); }
Environment& Evaluator::environment() { return adapted_->evaluator.environment(); }
const Universe& Evaluator::universe() const { return adapted_->evaluator.universe(); }

std::string name_value(const Instance& instance, Sort sort, std::size_t value) {
  return scheme::name_value(current(instance), sort, value);
}

std::vector<std::string> reasons_for(const Scheme& scheme, const Instance& instance,
                                     NodeId formula) {
  return scheme::reasons_for(scheme, current(instance), formula);
}

Evidence evidence_for(const Scheme& scheme, const Instance& instance, NodeId formula) {
  return evidence_for(scheme, instance, formula, {});
}

Evidence evidence_for(const Scheme& scheme, const Instance& instance, NodeId formula,
                      const Stop& stop) {
  return scheme::evidence_for(scheme, current(instance), formula, stop);
}

std::optional<std::vector<std::vector<Value>>> search_order(const Scheme& scheme,
                                                            const Instance& instance,
                                                            NodeId formula) {
  return search_order(scheme, instance, formula, {});
}

std::optional<std::vector<std::vector<Value>>> search_order(const Scheme& scheme,
                                                            const Instance& instance,
                                                            NodeId formula, const Stop& stop) {
  return scheme::search_order(scheme, current(instance), formula, stop);
}

}  // namespace as_in_0_4
}  // namespace porcheck::scheme
