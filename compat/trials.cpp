// The released functions of trials/ that take or give an Instance.
#include "compat/search/cross_validation.hpp"
#include "compat/search/promela_export.hpp"
#include "conversions/search.hpp"
#include "trials/cross_validation.hpp"
#include "trials/promela_export.hpp"

namespace porcheck::search::as_in_0_4 {
namespace {

std::vector<AlgorithmVerdict> released_verdicts(const std::vector<trials::AlgorithmVerdict>& all) {
  std::vector<AlgorithmVerdict> verdicts;
  verdicts.reserve(all.size());
  for (const auto& [name, with_raw_claim, with_normal_form] : all)
    verdicts.push_back({name, with_raw_claim, with_normal_form});
  return verdicts;
}

}  // namespace

std::vector<AlgorithmVerdict> run_algorithms(const Counterexample& found) {
  return with_released_dispute([&] {
    return released_verdicts(
        trials::run_algorithms_if([] { return true; }, current(found.instance), {}));
  });
}

std::vector<AlgorithmVerdict> run_algorithms(const scheme::Scheme& scheme,
                                             const Counterexample& found, const Stop& stop) {
  return with_released_dispute(
      [&] { return released_verdicts(trials::run_algorithms(scheme, current(found), stop)); });
}

std::pair<Question, Outcome> ask_other_engine(const scheme::Scheme& scheme,
                                              const Question& question, const Outcome& outcome,
                                              const Stop& stop) {
  const auto [asked, answer] = with_released_dispute(
      [&] { return trials::ask_other_engine(scheme, question, current(outcome), stop); });
  return {asked, released(answer)};
}

std::string as_promela(const scheme::as_in_0_4::Instance& instance) {
  return trials::as_promela(current(instance));
}

}  // namespace porcheck::search::as_in_0_4

namespace porcheck::trials {

bool reproduces_in_promela(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                           bool raw_claim) {
  return reproduces_in_promela(witness, algorithm, raw_claim, {});
}

}  // namespace porcheck::trials
