#include <algorithm>
#include <memory>

#include "sat/pivot.hpp"
#include "sat/session.hpp"
#include "scheme/evaluator.hpp"
#include "search/engines.hpp"
#include "search/membership.hpp"
#include "support/output.hpp"

namespace porcheck::search {
namespace {

bool meets_goal(const Query& query, const scheme::Instance& instance, const Stop& stop) {
  scheme::Evaluator evaluator(query.scheme.logic, instance, stop);
  return std::all_of(query.goal.begin(), query.goal.end(),
                     [&](scheme::NodeId formula) { return evaluator.holds(formula); });
}

// Solves until the automaton is as stutter-invariant as its class demands. Each one that is not
// teaches the solver two words that must be treated alike.
std::optional<scheme::Instance> solve_in_class(sat::Session& session, const scheme::Space& space,
                                               const Stop& stop,
                                               const scheme::Prefix& prefix = {}) {
  const auto* automata = std::get_if<scheme::AutomatonSpace>(&space.automata);
  while (auto instance = session.solve(prefix)) {
    const auto witness = automata != nullptr
                             ? forbidden_sensitivity(instance->automaton, *automata, stop)
                             : std::nullopt;
    if (!witness) return instance;
    for (const scheme::AutomatonStateId state :
         ids<scheme::AutomatonStateId>(invariant_states(*automata))) {
      session.require_same_verdict(state, witness->accepted, witness->rejected);
    }
  }
  return std::nullopt;
}

bool has_pivot(const Query& query) {
  return query.space.break_symmetry && sat::demands_lost_lasso(query.scheme, query.goal);
}

sat::Session open_session(const Query& query, sat::View view, const Stop& stop,
                          sat::StandIn stand_in = sat::StandIn::any_step) {
  return {query.scheme, query.goal, query.space, view, stop, stand_in};
}

// The widest choice of stand-ins for which no instance has an idle cycle.
std::optional<sat::StandIn> stand_in_without_idle_cycle(const Query& query, const Stop& stop) {
  if (!has_pivot(query) || !sat::suits_progress_views(query.space)) return std::nullopt;
  for (const auto stand_in : {sat::StandIn::any_step, sat::StandIn::same_automaton_step}) {
    if (!open_session(query, sat::View::idle_cycle, stop, stand_in).solve()) return stand_in;
  }
  return std::nullopt;
}

// Builds its session when it is first asked.
Sieve sieve_of(const Query& query, sat::View view, const Stop& stop,
               sat::StandIn stand_in = sat::StandIn::any_step) {
  const auto session = std::make_shared<std::optional<sat::Session>>();
  return [=](const scheme::Prefix& prefix) {
    if (!*session) session->emplace(query.scheme, query.goal, query.space, view, stop, stand_in);
    return solve_in_class(**session, query.space, stop, prefix).has_value();
  };
}

std::optional<scheme::Instance> next_wanted(sat::Session& session, const Query& query,
                                            const Stop& stop) {
  while (auto instance = solve_in_class(session, query.space, stop)) {
    if ((session.is_exact() || meets_goal(query, *instance, stop)) && query.wanted(*instance))
      return instance;
    session.exclude(*instance);
    stop.check();
  }
  return std::nullopt;
}

}  // namespace

Sieve sat_sieve(const Query& query, const Stop& stop) {
  Sieve thorough =
      sieve_of(query, has_pivot(query) ? sat::View::from_pivot : sat::View::whole, stop);
  const auto stand_in = stand_in_without_idle_cycle(query, stop);
  if (!stand_in) return thorough;
  // Every instance then has a setback, and both views see it under one prefix.
  return [quick = sieve_of(query, sat::View::setback, stop, *stand_in),
          thorough](const scheme::Prefix& prefix) { return quick(prefix) && thorough(prefix); };
}

std::optional<scheme::Instance> search_whole_by_sat(const Query& query, const Stop& stop) {
  sat::Session session = open_session(query, sat::View::whole, stop);
  return next_wanted(session, query, stop);
}

std::optional<scheme::Instance> search_by_sat(const Query& query, const Stop& stop) {
  if (has_pivot(query) && !sat_sieve(query, stop)({})) return std::nullopt;
  return search_whole_by_sat(query, stop);
}

std::string exact_dimacs(const Query& query, const Stop& stop) {
  sat::Session session = open_session(query, sat::View::whole, stop);
  const auto* automata = std::get_if<scheme::AutomatonSpace>(&query.space.automata);
  if (!session.is_exact() || (automata != nullptr && invariant_states(*automata) > 0)) {
    throw InputError(
        "this question has no CNF of its own, since it is refined while it is solved; --proof "
        "writes the final one");
  }
  return session.dimacs();
}

void write_refutation(const Query& query, const std::string& stem, const Stop& stop) {
  for (const sat::View view : {sat::View::from_pivot, sat::View::whole}) {
    if (view == sat::View::from_pivot && !has_pivot(query)) continue;
    sat::Session session = open_session(query, view, stop);
    if (view == sat::View::whole ? next_wanted(session, query, stop)
                                 : solve_in_class(session, query.space, stop))
      continue;
    write_file(stem + ".cnf", session.dimacs());
    return session.write_proof(stem + ".drat");
  }
  throw Disagreement("a size that was cleared has a counterexample when it is solved in one piece");
}

}  // namespace porcheck::search
