#include "sat/progress.hpp"

#include "sat/compiler.hpp"
#include "sat/followers.hpp"
#include "sat/product_paths.hpp"
#include "sat/symmetry.hpp"

namespace porcheck::sat {
namespace {

const scheme::Node& lasso_node(const scheme::Scheme& scheme, scheme::NodeId nonempty) {
  return scheme.logic[scheme.logic.unwrapped(nonempty)];
}

// The ends of the kept steps that may stand in for the path's first step.
Lits stand_ins(Circuit& circuit, const Matrix& kept, const Lits& pivot, const PathStep& first,
               StandIn stand_in) {
  Lits ends;
  for (std::size_t to = 0; to < kept.size(); ++to) {
    Lits ways;
    for (std::size_t from = 0; from < pivot.size(); ++from)
      ways.push_back(circuit.all({pivot[from], kept[from][to]}));
    const Lit is_kept = circuit.any(ways);
    circuit.require({!first.product_state[to], !is_kept});
    ends.push_back(stand_in == StandIn::any_step
                       ? is_kept
                       : circuit.all({is_kept, first.automaton_state[to % pivot.size()]}));
  }
  return ends;
}

// The accepting states that are no more steps away from `front` than the path has.
Lits accepting_within(Circuit& circuit, const Variables& variables, Lits front, const Path& path,
                      const Lits& accepting) {
  Lits within = front;
  for (const PathStep& step : path) {
    front = successors(circuit, variables, front);
    for (std::size_t state = 0; state < front.size(); ++state)
      within[state] = circuit.any({within[state], circuit.all({step.taken, front[state]})});
  }
  for (std::size_t state = 0; state < within.size(); ++state)
    within[state] = circuit.all({within[state], accepting[state]});
  return within;
}

// Appends a shortest way to `target`, which may be empty unless `moves`.
void extend(Circuit& circuit, const Variables& variables, Path& path, const Lits& source,
            const Lits& target, Lit moves) {
  for (const PathStep& step : guess_direct_path(circuit, variables, source, moves, target)) {
    for (std::size_t state = 0; state < target.size(); ++state)
      circuit.require({!step.taken, step.last, !step.options[state], !target[state]});
    path.push_back(step);
  }
}

// Goes on to an accepting state, and round a cycle back to it.
void extend_to_lasso(Circuit& circuit, const Variables& variables, Path& path,
                     const Lits& accepting) {
  const Lits end = end_of(circuit, path);
  const Lits repeated = circuit.one_of(end.size());
  Lits arrived;
  for (std::size_t state = 0; state < end.size(); ++state) {
    circuit.require({!repeated[state], accepting[state]});
    arrived.push_back(circuit.all({end[state], repeated[state]}));
  }
  extend(circuit, variables, path, end, repeated, !circuit.any(arrived));
  extend(circuit, variables, path, repeated, repeated, Lit::yes);
}

}  // namespace

bool suits_progress_views(const scheme::Space& space) {
  constexpr std::size_t largest_product = 128;
  const auto* searched = std::get_if<scheme::AutomatonSpace>(&space.automata);
  const std::size_t product =
      space.states * (searched != nullptr
                          ? searched->states
                          : std::get<buchi::LetterAutomaton>(space.automata).states());
  return product > 0 && product <= largest_product;
}

void require_setback(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                     const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                     StandIn stand_in) {
  const Lits pivot = circuit.one_of(variables.automaton.states());
  Lits source = pivot;
  source.resize(space.states * pivot.size(), Lit::no);
  Compiler compiler(circuit, scheme, variables,
                    Pivot{.reached = pivot,
                          .followers = followers(scheme, goal, space, circuit.stop()),
                          .is_local = true});
  for (const scheme::NodeId formula : goal)
    circuit.require({compiler.compile(formula, Bound::surely)});

  const scheme::Node& in_full = lasso_node(scheme, scheme.full_nonempty);
  const Lits accepting = compiler.marks_of(in_full, Bound::surely);
  Graph full = compiler.graph_of(in_full, Bound::possibly);
  const Matrix kept =
      compiler.graph_of(lasso_node(scheme, scheme.reduced_nonempty), Bound::possibly).edges;

  Path path = guess_direct_path(circuit, variables, source, Lit::yes, accepting);
  full.roots = accepting_within(
      circuit, variables, stand_ins(circuit, kept, pivot, path[0], stand_in), path, accepting);
  circuit.require({!possibly_lasso(circuit, full, accepting)});

  // A lasso is quicker to refute as a set of states, unless a searched automaton is to be numbered
  // along it.
  if (std::holds_alternative<scheme::AutomatonSpace>(space.automata)) {
    extend_to_lasso(circuit, variables, path, accepting);
  } else {
    full = {end_of(circuit, path), compiler.graph_of(in_full, Bound::surely).edges};
    circuit.require({surely_lasso(circuit, full, accepting)});
  }
  Matrix letters;
  Matrix automaton_states;
  for (const PathStep& step : path) {
    letters.push_back(step.letter);
    automaton_states.push_back(step.automaton_state);
  }
  require_numbering_along_run(circuit, variables, space, pivot, letters, automaton_states);
}

void require_idle_cycle(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                        const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                        StandIn stand_in) {
  const std::size_t columns = variables.automaton.states();
  const std::size_t size = space.states * columns;
  Pivot cycle{.reached = circuit.inputs(size),
              .followers = followers(scheme, goal, space, circuit.stop())};
  for (std::size_t from = 0; from < size; ++from) cycle.cycle.push_back(circuit.inputs(size));
  Compiler compiler(circuit, scheme, variables, cycle);
  for (const scheme::NodeId formula : goal)
    circuit.require({compiler.compile(formula, Bound::surely)});

  const scheme::Node& in_reduced = lasso_node(scheme, scheme.reduced_nonempty);
  const Matrix full =
      compiler.graph_of(lasso_node(scheme, scheme.full_nonempty), Bound::surely).edges;
  const Matrix surely_kept = compiler.graph_of(in_reduced, Bound::surely).edges;
  const Matrix possibly_kept = compiler.graph_of(in_reduced, Bound::possibly).edges;
  const std::size_t groups = stand_in == StandIn::any_step ? 1 : columns;
  for (std::size_t from = 0; from < size; ++from) {
    Matrix pruned(groups);
    for (std::size_t to = 0; to < size; ++to)
      pruned[to % groups].push_back(circuit.all({full[from][to], !possibly_kept[from][to]}));
    circuit.require({!cycle.reached[from], circuit.any(cycle.cycle[from])});
    for (std::size_t to = 0; to < size; ++to) {
      circuit.require({!cycle.cycle[from][to],
                       circuit.all({cycle.reached[from], cycle.reached[to], surely_kept[from][to],
                                    circuit.any(pruned[to % groups])})});
    }
  }
  const Lits pivot = circuit.one_of(columns);
  for (std::size_t state = 0; state < columns; ++state)
    circuit.require({!pivot[state], cycle.reached[state]});
  require_numbering_from_pivot(circuit, variables, space, pivot);
}

}  // namespace porcheck::sat
