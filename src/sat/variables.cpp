#include "sat/variables.hpp"

#include "sat/automaton_classes.hpp"
#include "sat/solutions.hpp"
#include "scheme/structure.hpp"
#include "support/invariant.hpp"

namespace porcheck::sat {
namespace {

AutomatonVariables make_automaton(Circuit& circuit, const scheme::Space& space) {
  const auto* searched = std::get_if<scheme::AutomatonSpace>(&space.automata);
  AutomatonVariables automaton;
  automaton.fixed = searched != nullptr
                        ? buchi::LetterAutomaton(searched->states, searched->letters)
                        : std::get<buchi::LetterAutomaton>(space.automata);
  const std::size_t states = automaton.fixed.states();
  const std::size_t letters = automaton.fixed.letters();
  const auto unknown_or = [&](bool given) {
    return searched != nullptr ? circuit.input() : constant(given);
  };
  for (const bool accepting : automaton.fixed.accepting)
    automaton.accepting.add(unknown_or(accepting));
  automaton.edges.assign(states, IdVector<Letter, Lits>(letters));
  for (const buchi::LetterEdge& edge : buchi::possible_edges(states, letters)) {
    const bool excluded =
        searched != nullptr && searched->si_normal_form() && index(edge.target) == 0;
    automaton.edges[edge.source][edge.letter].push_back(
        excluded ? Lit::no : unknown_or(automaton.fixed.has(edge)));
  }
  if (searched != nullptr) {
    automaton.fixed.initial[AutomatonStateId{}] = true;
    require_class(circuit, automaton, *searched);
  }
  return automaton;
}

void require_size_limits(Circuit& circuit, const Variables& variables, const scheme::Space& space) {
  if (space.max_edges) {
    Lits edges;
    for (const StateId state : variables.next.keys()) {
      if (!space.nondeterministic) {
        edges.insert(edges.end(), variables.enabled[state].begin(), variables.enabled[state].end());
        continue;
      }
      for (const Lits& targets : variables.next[state])
        edges.insert(edges.end(), targets.begin(), targets.end());
    }
    circuit.require_at_most(edges, *space.max_edges);
  }
  if (space.max_pruned_cells) {
    Lits pruned;
    for (const CellId cell : variables.ample.keys()) {
      Lits left_out;
      for (const OpId op : ids<OpId>(space.ops)) {
        left_out.push_back(circuit.all(
            {variables.enabled[variables.layout.state(cell)][op], !variables.ample[cell][op]}));
      }
      pruned.push_back(circuit.any(left_out));
    }
    circuit.require_at_most(pruned, *space.max_pruned_cells);
  }
}

void add_unknowns(Circuit& circuit, Variables& variables, const scheme::Space& space) {
  const scheme::Universe& universe = variables.universe;
  Lits chosen;
  for (const scheme::Unknown& unknown : variables.signature.unknowns) {
    Lits& table = variables.unknowns.emplace_back();
    const std::size_t width = universe.tuples(unknown.element_sorts());
    for (std::size_t row = 0; row < universe.tuples(unknown.parameter_sorts()); ++row) {
      const Lits entries = unknown.is_function ? circuit.one_of(width) : circuit.inputs(width);
      table.insert(table.end(), entries.begin(), entries.end());
    }
    if (!unknown.is_function) chosen.insert(chosen.end(), table.begin(), table.end());
  }
  if (space.max_chosen_tuples) circuit.require_at_most(chosen, *space.max_chosen_tuples);
}

void require_each_letter_used(Circuit& circuit, const Variables& variables) {
  for (std::size_t letter = 0; letter < variables.automaton.fixed.letters(); ++letter) {
    Lits uses;
    for (const Lits& label : variables.label) uses.push_back(label[letter]);
    circuit.require(uses);
  }
}

}  // namespace

Variables make_variables(Circuit& circuit, const scheme::Space& space,
                         scheme::SelectorShape shape) {
  return make_structure(circuit, space, shape, {});
}

Variables make_structure(Circuit& circuit, const scheme::Space& space, scheme::SelectorShape shape,
                         const scheme::Signature& signature) {
  invariant(signature.nondeterministic || !space.nondeterministic,
            "operations branch only where the scheme allows it");
  Variables variables{.shape = shape,
                      .automaton = make_automaton(circuit, space),
                      .nondeterministic = space.nondeterministic,
                      .signature = signature};
  const buchi::LetterAutomaton& fixed = variables.automaton.fixed;
  variables.universe = signature.complete(
      {{space.states, space.ops, fixed.states(), fixed.letters()}}, space.sort_sizes);
  variables.layout = {shape, fixed.states()};
  for (std::size_t state = 0; state < space.states; ++state) {
    variables.label.add(circuit.one_of(fixed.letters()));
    auto& next = variables.next.emplace_back();
    auto& enabled = variables.enabled.emplace_back();
    for (std::size_t op = 0; op < space.ops; ++op) {
      if (space.nondeterministic) {
        enabled.add(circuit.any(next.emplace_back(circuit.inputs(space.states))));
        continue;
      }
      Lits targets = circuit.one_of(space.states + 1);
      enabled.add(!targets.back());
      targets.pop_back();
      next.add(targets);
    }
  }
  for (const CellId cell : ids<CellId>(space.states * variables.layout.columns)) {
    auto& ample = variables.ample.emplace_back();
    for (const Lit enabled : variables.enabled[variables.layout.state(cell)]) {
      ample.add(circuit.input());
      circuit.require({!ample.back(), enabled});
    }
  }
  require_size_limits(circuit, variables, space);
  add_unknowns(circuit, variables, space);
  if (space.letters == scheme::Letters::all_used) require_each_letter_used(circuit, variables);
  return variables;
}

scheme::Instance decode(const Variables& variables, const Solver& solver) {
  const auto chosen = [&](const Lits& lits) {
    std::size_t position = 0;
    while (position < lits.size() && !solver.value(lits[position])) ++position;
    return position;
  };
  scheme::Program program(variables.next.size(), variables.universe.size(scheme::Sort::op));
  for (const StateId state : variables.next.keys()) {
    program.labels[state] = id_at<Letter>(chosen(variables.label[state]));
    for (const OpId op : program.operations.keys()) {
      for (const StateId target : variables.next.keys()) {
        if (solver.value(variables.next[state][op][index(target)]))
          program.add({state, op, target});
      }
    }
  }
  buchi::LetterAutomaton automaton = variables.automaton.fixed;
  for (const AutomatonStateId state : automaton.accepting.keys()) {
    automaton.accepting[state] = solver.value(variables.automaton.accepting[state]);
  }
  for (const buchi::LetterEdge& edge :
       buchi::possible_edges(automaton.states(), automaton.letters())) {
    automaton.set(edge, solver.value(variables.automaton.edge(edge)));
  }
  scheme::Instance instance(program, automaton, variables.shape);
  for (const CellId cell : variables.ample.keys()) {
    for (const OpId op : program.operations.keys()) {
      instance.ample[cell][index(op)] = solver.value(variables.ample[cell][op]);
    }
  }
  const auto sizes =
      std::span(variables.universe.further).first(variables.signature.declared_sorts());
  add_empty_tables(variables.signature, {sizes.begin(), sizes.end()}, instance);
  for (const scheme::UnknownId id : variables.unknowns.keys()) {
    for (std::size_t tuple = 0; tuple < variables.unknowns[id].size(); ++tuple)
      instance.unknowns[id][tuple] = solver.value(variables.unknowns[id][tuple]);
  }
  return instance;
}

Lit encode(Circuit& circuit, const Variables& variables, const scheme::Instance& instance) {
  Lits facts;
  const auto note = [&](Lit lit, bool value) { facts.push_back(value ? lit : !lit); };
  const scheme::Program& program = instance.program;
  for (const StateId state : variables.next.keys()) {
    facts.push_back(variables.label[state][index(program.labels[state])]);
    for (const OpId op : program.operations.keys()) {
      if (variables.nondeterministic) {
        for (const StateId target : variables.next.keys())
          note(variables.next[state][op][index(target)], program.has({state, op, target}));
        continue;
      }
      const auto target = program.highest_successor(state, op);
      facts.push_back(target ? variables.next[state][op][index(*target)]
                             : !variables.enabled[state][op]);
    }
  }
  for (const CellId cell : variables.ample.keys()) {
    for (const OpId op : program.operations.keys()) {
      note(variables.ample[cell][op], instance.ample[cell][index(op)]);
    }
  }
  const buchi::LetterAutomaton& automaton = instance.automaton;
  for (const AutomatonStateId state : automaton.accepting.keys()) {
    note(variables.automaton.accepting[state], automaton.accepting[state]);
  }
  for (const buchi::LetterEdge& edge :
       buchi::possible_edges(automaton.states(), automaton.letters())) {
    note(variables.automaton.edge(edge), automaton.has(edge));
  }
  for (const scheme::UnknownId id : variables.unknowns.keys()) {
    for (std::size_t tuple = 0; tuple < variables.unknowns[id].size(); ++tuple)
      note(variables.unknowns[id][tuple], instance.unknowns[id][tuple]);
  }
  return circuit.all(facts);
}

}  // namespace porcheck::sat
