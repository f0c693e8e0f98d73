#include "search/shortcut.hpp"

#include "instance/judge/membership.hpp"
#include "sat/shortcuts/difference.hpp"
#include "sat/shortcuts/lost_trace.hpp"
#include "sat/shortcuts/pending.hpp"
#include "sat/shortcuts/pivot.hpp"
#include "search/cases.hpp"

namespace porcheck::search {
namespace {

Shortcut for_a_lost_lasso(const Query& query, const Stop& stop) {
  if (auto plan = sat::plan_setback(query.scheme, query.goal, query.space, stop))
    return {true, plan};
  // Below this size, asking the solver for a plan takes longer than doing without.
  constexpr std::size_t smallest_table_to_plan = 6;
  if (query.space.states * query.space.ops < smallest_table_to_plan) return {true, std::nullopt};
  return {true, sat::plan_by_refuting_idle_cycles(query.scheme, query.goal, query.space, stop)};
}

}  // namespace

bool goes_by_traces(const Query& query) {
  const auto* automata = std::get_if<scheme::AutomatonSpace>(&query.space.automata);
  return query.space.break_symmetry && automata != nullptr &&
         instance::invariant_states(*automata) > 0 &&
         sat::demands_lost_lasso(query.scheme, query.goal) &&
         sat::reduces_the_program_alone(query.scheme, query.goal);
}

Shortcut shortcut_for(const Query& query, const Stop& stop) {
  if (!query.space.break_symmetry) return {};
  if (sat::demands_difference(query.scheme, query.goal)) return {true, std::nullopt};
  if (!sat::demands_lost_lasso(query.scheme, query.goal)) return {};
  if (goes_by_traces(query)) return {true, std::nullopt, true};
  return for_a_lost_lasso(query, stop);
}

std::optional<Shortcut> fallback_for(const Query& query, const Shortcut& shortcut,
                                     const Stop& stop) {
  if (shortcut.by_traces) return for_a_lost_lasso(query, stop);
  if (shortcut.setback) return Shortcut{true, std::nullopt};
  return std::nullopt;
}

std::string describe(const Query& query, const Shortcut& shortcut) {
  if (shortcut.by_traces) return "lost trace, for all automata at once";
  if (const auto& plan = shortcut.setback) {
    return plan->pending == sat::Pending::nothing ? "setback"
           : plan->pending == sat::Pending::first_operation
               ? "setback, with the first operation pending"
               : "setback, with the first visible operation pending";
  }
  if (sat::demands_difference(query.scheme, query.goal) && shortcut.from_pivot)
    return "pivot where the two systems differ";
  if (shortcut.from_pivot) {
    return sat::setbacks_pay(query.space)
               ? "pivot of a lost lasso; no setback, as the conditions were not shown to forbid "
                 "idle cycles"
               : "pivot of a lost lasso; no setback, as the product is too large for one to pay";
  }
  if (!query.space.break_symmetry) return "no shortcut, as they are turned off";
  return query.scheme.logic.signature.is_plain()
             ? "no shortcut, as none knows this form of claim"
             : "no shortcut, as none knows this form of claim with this signature";
}

std::vector<scheme::Prefix> starts_of_case(const Shortcut& shortcut, const scheme::Space& space,
                                           const scheme::Prefix& prefix) {
  return shortcut.setback ? unnumbered_starts(space, prefix) : std::vector<scheme::Prefix>{prefix};
}

}  // namespace porcheck::search
