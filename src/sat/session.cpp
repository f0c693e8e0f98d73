#include "sat/session.hpp"

#include "sat/automaton_classes.hpp"
#include "sat/compiler.hpp"
#include "sat/pivot.hpp"
#include "sat/symmetry.hpp"

namespace porcheck::sat {

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, View view, const Stop& stop)
    : circuit_(stop), solver_(stop), variables_(make_variables(circuit_, space, scheme.shape)) {
  if (view == View::from_pivot) {
    require_lasso_lost_at_pivot(circuit_, variables_, scheme, goal, space);
    return;
  }
  Compiler compiler(circuit_, scheme, variables_);
  for (const scheme::NodeId formula : goal) {
    circuit_.require({compiler.compile(formula, Bound::surely)});
  }
  exact_ = compiler.is_exact();
  require_numbering(circuit_, variables_, space);
}

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, StandIn stand_in, Focus focus, const Stop& stop)
    : circuit_(stop), solver_(stop), variables_(make_variables(circuit_, space, scheme.shape)) {
  require_setback(circuit_, variables_, scheme, goal, space, stand_in, focus);
}

Lit Session::entry(StateId state, OpId op, std::optional<StateId> target) const {
  return target ? variables_.next[state][op][index(*target)] : !variables_.enabled[state][op];
}

std::optional<scheme::Instance> Session::solve(const scheme::Prefix& prefix) {
  const std::size_t ops = variables_.universe.size(scheme::Sort::op);
  Lits assumptions;
  for (std::size_t i = 0; i < prefix.size(); ++i)
    assumptions.push_back(entry(id_at<StateId>(i / ops), id_at<OpId>(i % ops), prefix[i]));
  return solve_assuming(assumptions);
}

std::optional<scheme::Instance> Session::solve_by_columns(const scheme::Prefix& prefix) {
  const std::size_t states = variables_.next.size();
  Lits assumptions;
  for (std::size_t i = 0; i < prefix.size(); ++i)
    assumptions.push_back(entry(id_at<StateId>(i % states), id_at<OpId>(i / states), prefix[i]));
  return solve_assuming(assumptions);
}

std::optional<scheme::Instance> Session::solve_assuming(const Lits& assumptions) {
  if (!solver_.solve(circuit_, assumptions)) return std::nullopt;
  return decode(variables_, solver_);
}

void Session::exclude(const scheme::Instance& instance) {
  circuit_.require({!encode(circuit_, variables_, instance)});
}

void Session::require_same_verdict(AutomatonStateId state, const buchi::Word& first,
                                   const buchi::Word& second) {
  sat::require_same_verdict(circuit_, variables_.automaton, state, first, second);
}

}  // namespace porcheck::sat
