#include "sat/session/session.hpp"

#include "sat/automaton_classes.hpp"
#include "sat/compiler.hpp"
#include "sat/refinement.hpp"
#include "sat/shortcuts/difference.hpp"
#include "sat/shortcuts/followers.hpp"
#include "sat/shortcuts/lost_trace.hpp"
#include "sat/shortcuts/pivot.hpp"
#include "sat/solutions.hpp"
#include "sat/symmetry.hpp"

namespace porcheck::sat {
namespace {

void limit_pruned_steps(Circuit& circuit, Compiler& compiler, const scheme::Predicate& keep,
                        const Variables& variables, std::size_t most) {
  const Lits kept = compiler.compile_all(keep, Bound::surely);
  Lits pruned;
  for (const auto& of_state : variables.next) {
    for (const Lits& targets : of_state) {
      for (const Lit edge : targets) pruned.push_back(circuit.all({edge, !kept[pruned.size()]}));
    }
  }
  circuit.require_at_most(pruned, most);
}

}  // namespace

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, View view, const Stop& stop)
    : Session(scheme, goal, space, view, Transcript::kept, stop) {}

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, View view, Transcript transcript, const Stop& stop)
    : circuit_(stop),
      solver_(stop, transcript),
      variables_(make_structure(circuit_, space, scheme.shape, scheme.logic.signature)) {
  if (view == View::from_pivot && !demands_difference(scheme, goal)) {
    require_lasso_lost_at_pivot(circuit_, variables_, scheme, goal, space);
    return;
  }
  Compiler compiler(circuit_, scheme, variables_);
  if (view == View::lost_trace ||
      (scheme.allows_refinement() && space.break_symmetry && !space.in_one_piece)) {
    refinements_ = std::make_shared<Refinements>();
    compiler.refine_with(*refinements_);
  }
  if (view == View::whole) {
    for (const scheme::NodeId formula : goal)
      circuit_.require({compiler.compile(formula, Bound::surely)});
    require_numbering(circuit_, variables_, space);
  } else if (view == View::lost_trace) {
    require_trace_lost_at_pivot(circuit_, compiler, *refinements_, variables_, scheme, goal, space);
  } else {
    require_difference_at_pivot(circuit_, compiler, variables_, scheme, goal, space, view);
  }
  if (space.max_pruned_steps) {
    limit_pruned_steps(circuit_, compiler, scheme.kept_step.value(), variables_,
                       *space.max_pruned_steps);
  }
  exact_ = view == View::whole && compiler.is_exact();
}

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, StandIn stand_in, Focus focus, const Stop& stop)
    : Session(scheme, goal, space, SetbackPlan{stand_in, followers(scheme, goal, space, stop)},
              focus, Transcript::kept, stop) {}

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, const SetbackPlan& plan, Focus focus,
                 Transcript transcript, const Stop& stop)
    : circuit_(stop),
      solver_(stop, transcript),
      variables_(make_variables(circuit_, space, scheme.shape)),
      by_operation_(true) {
  require_setback(circuit_, variables_, scheme, goal, space, plan, focus);
}

Lits Session::entries_of(const scheme::Prefix& prefix) const {
  const std::size_t states = variables_.universe.size(scheme::Sort::state);
  const std::size_t ops = variables_.universe.size(scheme::Sort::op);
  Lits entries;
  for (std::size_t at = 0; at < prefix.size(); ++at) {
    const std::optional<StateId>& target = prefix[at];
    const auto state = id_at<StateId>(by_operation_ ? at % states : at / ops);
    const auto op = id_at<OpId>(by_operation_ ? at / states : at % ops);
    const Lits& targets = variables_.next[state][op];
    if (target) entries.push_back(targets[index(*target)]);
    if (variables_.nondeterministic) {
      for (const Lit higher : std::span(targets).subspan(target ? index(*target) + 1 : 0))
        entries.push_back(!higher);
    } else if (!target) {
      entries.push_back(!variables_.enabled[state][op]);
    }
  }
  return entries;
}

std::optional<scheme::Instance> Session::solve(const scheme::Prefix& prefix) {
  do {
    if (!solver_.solve(circuit_, entries_of(prefix))) return std::nullopt;
  } while (refinements_ && refinements_->tighten(circuit_, solver_));
  return decode(variables_, solver_);
}

void Session::restrict_to(const std::vector<scheme::Prefix>& prefixes) {
  Lits some;
  for (const scheme::Prefix& prefix : prefixes) some.push_back(circuit_.all(entries_of(prefix)));
  circuit_.require(some);
}

void Session::exclude(const scheme::Instance& instance) {
  circuit_.require({!encode(circuit_, variables_, instance)});
}

void Session::require_same_verdict(AutomatonStateId state, const buchi::Word& first,
                                   const buchi::Word& second) {
  sat::require_same_verdict(circuit_, variables_.automaton, state, first, second);
}

}  // namespace porcheck::sat
