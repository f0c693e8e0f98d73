// A path is unrolled step by step, as in bounded model checking. The constraints may exclude any
// path but the shortest ones, and those are direct: if a step led to an option of an earlier step,
// the steps between them could be left out.
#include "sat/product_paths.hpp"

#include <set>
#include <utility>

#include "support/invariant.hpp"

namespace porcheck::sat {
namespace {

using Table = std::vector<bool>;

// Exactly one of the possible values if `taken`, and none otherwise.
Lits guess_value(Circuit& circuit, Lit taken, const Table& possible) {
  Lits values;
  Lits inputs;
  for (const bool is_possible : possible) {
    values.push_back(is_possible ? inputs.emplace_back(circuit.input()) : Lit::no);
    circuit.require({!values.back(), taken});
  }
  circuit.require_at_most(inputs, 1);
  inputs.push_back(!taken);
  circuit.require(inputs);
  return values;
}

Lits guess_program_step(Circuit& circuit, const Variables& variables, Lit taken, const Lits& from,
                        const Lits& op) {
  Lits to = guess_value(circuit, taken, Table(from.size(), true));
  for (const StateId state : variables.next.keys()) {
    const Lit here = from[index(state)];
    for (const OpId chosen : variables.next[state].keys()) {
      const Lit fired = op[index(chosen)];
      circuit.require({!here, !fired, variables.enabled[state][chosen]});
      for (std::size_t target = 0; target < to.size(); ++target) {
        const Lit leads_there = variables.next[state][chosen][target];
        circuit.require({!here, !fired, !leads_there, to[target]});
        circuit.require({!here, !fired, leads_there, !to[target]});
      }
    }
  }
  return to;
}

Lits guess_letter(Circuit& circuit, const Variables& variables, Lit taken, const Lits& from) {
  Lits letter = guess_value(circuit, taken, Table(variables.automaton.fixed.letters(), true));
  for (const StateId state : variables.label.keys()) {
    for (std::size_t i = 0; i < letter.size(); ++i) {
      circuit.require({!from[index(state)], !variables.label[state][i], !taken, letter[i]});
      circuit.require({!from[index(state)], variables.label[state][i], !letter[i]});
    }
  }
  return letter;
}

// The automaton states that the constants let follow those of `from`.
Table possible_targets(const AutomatonVariables& automaton, const Lits& from) {
  Table possible(automaton.states());
  for (const AutomatonStateId state : automaton.edges.keys()) {
    if (from[index(state)] == Lit::no) continue;
    for (const Lits& edges : automaton.edges[state]) {
      for (std::size_t to = 0; to < edges.size(); ++to)
        possible[to] = possible[to] || edges[to] != Lit::no;
    }
  }
  return possible;
}

Lits guess_automaton_step(Circuit& circuit, const AutomatonVariables& automaton, Lit taken,
                          const Lits& from, const Lits& letter) {
  Lits to = guess_value(circuit, taken, possible_targets(automaton, from));
  for (const AutomatonStateId state : automaton.edges.keys()) {
    const Lit here = from[index(state)];
    if (here == Lit::no) continue;
    for (const Letter read : automaton.edges[state].keys()) {
      const Lits& edges = automaton.edges[state][read];
      Lits some_edge{!here, !letter[index(read)]};
      for (std::size_t target = 0; target < to.size(); ++target) {
        if (edges[target] == Lit::no) continue;
        some_edge.push_back(to[target]);
        circuit.require({!here, !letter[index(read)], !to[target], edges[target]});
      }
      circuit.require(some_edge);
    }
  }
  return to;
}

// The program states and the automaton states of a set of product states.
std::pair<Lits, Lits> parts_of(Circuit& circuit, const Lits& states, std::size_t columns) {
  Matrix by_row(states.size() / columns);
  Matrix by_column(columns);
  for (std::size_t state = 0; state < states.size(); ++state) {
    by_row[state / columns].push_back(states[state]);
    by_column[state % columns].push_back(states[state]);
  }
  std::pair<Lits, Lits> parts;
  for (const Lits& row : by_row) parts.first.push_back(circuit.any(row));
  for (const Lits& column : by_column) parts.second.push_back(circuit.any(column));
  return parts;
}

// One of the states that are not constantly false in `allowed`, and true in it.
Lits guess_state(Circuit& circuit, const Lits& allowed) {
  Table possible;
  for (const Lit lit : allowed) possible.push_back(lit != Lit::no);
  Lits state = guess_value(circuit, Lit::yes, possible);
  for (std::size_t i = 0; i < state.size(); ++i) circuit.require({!state[i], allowed[i]});
  return state;
}

// Where a step starts: one product state, and its two parts.
struct Position {
  Lits program_state;
  Lits automaton_state;
  Lits product_state;
};

// All of the step but `last`. If it is not taken, all its values are false.
PathStep guess_step(Circuit& circuit, const Variables& variables, Lit taken, const Position& from) {
  PathStep step{.taken = taken, .options = successors(circuit, variables, from.product_state)};
  step.letter = guess_letter(circuit, variables, taken, from.program_state);
  step.automaton_state =
      guess_automaton_step(circuit, variables.automaton, taken, from.automaton_state, step.letter);
  step.op = guess_value(circuit, taken, Table(variables.universe.size(scheme::Sort::op), true));
  step.program_state = guess_program_step(circuit, variables, taken, from.program_state, step.op);
  for (const Lit row : step.program_state) {
    for (const Lit column : step.automaton_state)
      step.product_state.push_back(circuit.all({row, column}));
  }
  return step;
}

// Where the next step starts, if there is one: not in a state that is a stop in every instance.
Position position_after(const PathStep& step, const Lits& stops) {
  const std::size_t columns = step.automaton_state.size();
  Position next{step.program_state, Lits(columns, Lit::no), step.product_state};
  for (std::size_t state = 0; state < stops.size(); ++state) {
    if (stops[state] == Lit::yes) next.product_state[state] = Lit::no;
    if (next.product_state[state] != Lit::no)
      next.automaton_state[state % columns] = step.automaton_state[state % columns];
  }
  return next;
}

Lits end_of(Circuit& circuit, const Path& path, const Lits& allowed) {
  Lits end = guess_state(circuit, allowed);
  for (const PathStep& step : path) {
    for (std::size_t state = 0; state < end.size(); ++state) {
      circuit.require({!step.last, !step.product_state[state], end[state]});
      circuit.require({!step.last, step.product_state[state], !end[state]});
    }
  }
  return end;
}

void append_shortest_way(Circuit& circuit, const Variables& variables, Path& path,
                         const Lits& source, const Lits& target, Lit moves) {
  for (const PathStep& step : guess_direct_path(circuit, variables, source, moves, target)) {
    for (std::size_t state = 0; state < target.size(); ++state)
      circuit.require({!step.taken, step.last, !step.options[state], !target[state]});
    path.push_back(step);
  }
}

}  // namespace

Lits successors(Circuit& circuit, const Variables& variables, const Lits& sources) {
  const AutomatonVariables& automaton = variables.automaton;
  const std::size_t columns = automaton.states();
  Matrix ways(sources.size());
  for (const StateId from : variables.next.keys()) {
    for (std::size_t column = 0; column < columns; ++column) {
      Lits moves;
      for (const AutomatonStateId state : automaton.edges.keys()) {
        const Lit source = sources[index(from) * columns + index(state)];
        if (source == Lit::no) continue;
        Lits reads;
        for (const Letter letter : automaton.edges[state].keys()) {
          const Lit edge = automaton.edges[state][letter][column];
          if (edge != Lit::no)
            reads.push_back(circuit.all({variables.label[from][index(letter)], edge}));
        }
        moves.push_back(circuit.all({source, circuit.any(reads)}));
      }
      const Lit moved = circuit.any(moves);
      if (moved == Lit::no) continue;
      for (const Lits& targets : variables.next[from]) {
        for (std::size_t to = 0; to < targets.size(); ++to)
          ways[to * columns + column].push_back(circuit.all({moved, targets[to]}));
      }
    }
  }
  Lits reached;
  for (const Lits& of_state : ways) reached.push_back(circuit.any(of_state));
  return reached;
}

Path guess_direct_path(Circuit& circuit, const Variables& variables, const Lits& source, Lit moves,
                       const Lits& stops) {
  const std::size_t columns = variables.automaton.states();
  invariant(source.size() == variables.next.size() * columns && stops.size() == source.size(),
            "a path's source and stops are sets of product states");
  auto [program_state, automaton_state] = parts_of(circuit, source, columns);
  Position position{std::move(program_state), std::move(automaton_state), source};
  Lits offered(source.size(), Lit::no);  // the options of the earlier steps
  std::set<std::size_t> passable;        // the states from which it may have gone on so far
  Path path;
  for (Lit taken = moves; taken != Lit::no;) {
    PathStep& step = path.emplace_back(guess_step(circuit, variables, taken, position));
    position = position_after(step, stops);
    for (std::size_t state = 0; state < source.size(); ++state) {
      if (position.product_state[state] != Lit::no) passable.insert(state);
    }
    // To go on after n steps, a direct path must have passed n different states.
    const Lit goes_on = path.size() <= passable.size() ? circuit.input() : Lit::no;
    circuit.require({!goes_on, taken});
    step.last = circuit.all({taken, !goes_on});
    for (std::size_t state = 0; state < source.size(); ++state) {
      const Lit here = step.product_state[state];
      circuit.require({!here, stops[state], goes_on});    // it ends only at a stop,
      circuit.require({!here, !stops[state], !goes_on});  // at the first one,
      circuit.require({!here, !offered[state]});          // and is direct
      offered[state] = circuit.any({offered[state], step.options[state]});
    }
    taken = goes_on;
  }
  return path;
}

void extend_to_lasso(Circuit& circuit, const Variables& variables, Path& path,
                     const Lits& accepting) {
  const Lits end = end_of(circuit, path, accepting);
  const Lits repeated = guess_state(circuit, accepting);
  Lits arrived;
  for (std::size_t state = 0; state < end.size(); ++state)
    arrived.push_back(circuit.all({end[state], repeated[state]}));
  append_shortest_way(circuit, variables, path, end, repeated, !circuit.any(arrived));
  append_shortest_way(circuit, variables, path, repeated, repeated, Lit::yes);
}

}  // namespace porcheck::sat
