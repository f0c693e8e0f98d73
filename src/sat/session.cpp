#include "sat/session.hpp"

#include "sat/automaton_classes.hpp"
#include "sat/compiler.hpp"
#include "sat/pivot.hpp"
#include "sat/symmetry.hpp"

namespace porcheck::sat {

Session::Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
                 const scheme::Space& space, View view, const Stop& stop, StandIn stand_in)
    : circuit_(stop), solver_(stop), variables_(make_variables(circuit_, space, scheme.shape)) {
  switch (view) {
    case View::from_pivot:
      require_lasso_lost_at_pivot(circuit_, variables_, scheme, goal, space);
      return;
    case View::setback:
      require_setback(circuit_, variables_, scheme, goal, space, stand_in);
      return;
    case View::idle_cycle:
      require_idle_cycle(circuit_, variables_, scheme, goal, space, stand_in);
      return;
    case View::whole: break;
  }
  Compiler compiler(circuit_, scheme, variables_);
  for (const scheme::NodeId formula : goal) {
    circuit_.require({compiler.compile(formula, Bound::surely)});
  }
  exact_ = compiler.is_exact();
  require_numbering(circuit_, variables_, space);
}

std::optional<scheme::Instance> Session::solve(const scheme::Prefix& prefix) {
  const std::size_t ops = variables_.universe.size(scheme::Sort::op);
  Lits assumptions;
  for (const std::optional<StateId>& target : prefix) {
    const auto state = id_at<StateId>(assumptions.size() / ops);
    const auto op = id_at<OpId>(assumptions.size() % ops);
    assumptions.push_back(target ? variables_.next[state][op][index(*target)]
                                 : !variables_.enabled[state][op]);
  }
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
