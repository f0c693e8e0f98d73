// The released functions of search/ that take or give an Instance.
#include "conversions/search.hpp"

#include "compat/search/cases.hpp"
#include "compat/search/generators.hpp"
#include "compat/search/sweep.hpp"
#include "search/generators.hpp"
#include "search/sweep.hpp"

namespace porcheck::search {

as_in_0_4::Outcome released(const Outcome& outcome) {
  as_in_0_4::Outcome result{
      outcome.verdict, {}, outcome.stopped, outcome.frontier, outcome.vacuous};
  for (const Counterexample& found : outcome.counterexamples)
    result.counterexamples.push_back({released(found.instance), found.judgement});
  return result;
}

namespace as_in_0_4 {
namespace {

using scheme::Scheme;
using scheme::as_in_0_4::Instance;

search::Query current_query(const Query& query) {
  return {query.scheme, query.goal, query.space,
          [wanted = query.wanted](const scheme::Instance& instance) {
            return wanted(released(instance));
          },
          query.notebook};
}

// A sieve may refer to its query, so it is kept with it.
Sieve sieve_with_query(Sieve (*make)(const search::Query&, const Stop&), const Query& query,
                       const Stop& stop) {
  const auto kept = std::make_shared<const search::Query>(current_query(query));
  return [kept, sieve = make(*kept, stop)](const scheme::Prefix& prefix) { return sieve(prefix); };
}

}  // namespace

search::Counterexample current(const Counterexample& found) {
  return {current(found.instance), found.judgement};
}

search::Outcome current(const Outcome& outcome) {
  search::Outcome result{outcome.verdict, {}, outcome.stopped, outcome.frontier, outcome.vacuous};
  for (const Counterexample& found : outcome.counterexamples)
    result.counterexamples.push_back(current(found));
  return result;
}

Outcome check(const Scheme& scheme, const Question& question, const Stop& stop,
              const Progress& progress) {
  return with_released_dispute(
      [&] { return released(search::check(scheme, question, stop, progress)); });
}

Outcome check_cases(const Scheme& scheme, const Question& question, std::span<const Case> cases,
                    const Stop& stop, const OnCleared& on_cleared) {
  return with_released_dispute(
      [&] { return released(search::check_cases(scheme, question, cases, stop, on_cleared)); });
}

Counterexample confirm(const Scheme& scheme, const scheme::Space& space, Instance instance) {
  return confirm(scheme, space, std::move(instance), {});
}

Counterexample confirm(const Scheme& scheme, const scheme::Space& space, Instance instance,
                       const Stop& stop) {
  Judgement judgement = with_released_dispute(
      [&] { return search::confirm(scheme, space, current(instance), stop).judgement; });
  return {std::move(instance), std::move(judgement)};
}

std::optional<Instance> search_by_sat(const Query& query, const Stop& stop) {
  return released(search::search_by_sat(current_query(query), stop));
}

std::optional<Instance> search_by_enumeration(const Query& query, const Stop& stop) {
  return released(search::search_by_enumeration(current_query(query), stop));
}

std::optional<Instance> search_whole_by_sat(const Query& query, const Stop& stop) {
  return released(search::search_whole_by_sat(current_query(query), stop));
}

Sieve sat_sieve(const Query& query, const Stop& stop) {
  return sieve_with_query(search::sat_sieve, query, stop);
}

Sieve enumeration_sieve(const Query& query, const Stop& stop) {
  return sieve_with_query(search::enumeration_sieve, query, stop);
}

std::string exact_dimacs(const Query& query, const Stop& stop) {
  return search::exact_dimacs(current_query(query), stop);
}

void write_refutation(const Query& query, const std::string& stem, const Stop& stop) {
  search::write_refutation(current_query(query), stem, stop);
}

void write_case_refutation(const Query& query, const scheme::Prefix& prefix,
                           const std::string& stem, const Stop& stop) {
  search::write_case_refutation(current_query(query), prefix, stem, stop);
}

bool any_program(const scheme::Space& space, const scheme::Prefix& prefix,
                 const IdVector<buchi::Letter, buchi::Letter>& classes, const Stop& stop,
                 const std::function<bool(const scheme::as_in_0_4::Program&)>& visit) {
  return search::any_program(space, prefix, classes, stop, [&](const scheme::Program& program) {
    return visit(released(program));
  });
}

Sweep sweep(const Scheme& scheme, scheme::NodeId last, const Question& question,
            const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
            const Stop& stop, const OnCleared& on_cleared) {
  const search::Sweep result =
      search::sweep(scheme, last, question, spaces, cases, stop, on_cleared);
  return {result.cleared, released(result.instance), result.error};
}

}  // namespace as_in_0_4
}  // namespace porcheck::search
