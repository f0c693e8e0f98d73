// Second opinions on a finding, from code that had no part in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheme/instance.hpp"
#include "search/check.hpp"
#include "trials/algorithm_trial.hpp"

namespace porcheck::trials {

struct AlgorithmVerdict {
  std::string name;
  bool finds_with_raw_claim;
  std::optional<bool> finds_with_normal_form;  // a stutter-sensitive claim has none
};

// Runs each algorithm for cycles on the instance's program, with its ample sets on offer. It also
// verifies the exported model, and throws DisputedInstance if that has another verdict.
std::vector<AlgorithmVerdict> run_algorithms(const search::Counterexample& found);

#ifndef PORCHECK_AS_0_2
// They run only if a lasso can be lost, and `is_fair` then agrees.
std::vector<AlgorithmVerdict> run_algorithms_if(const std::function<bool()>& is_fair,
                                                const scheme::Instance& instance, const Stop& stop);
// The same, but the list is empty where it would mislead: unless the claim is about lassos, one is
// lost, and the ample sets meet the usual C0 to C2, which every algorithm takes for granted.
std::vector<AlgorithmVerdict> run_algorithms(const scheme::Scheme& scheme,
                                             const search::Counterexample& found, const Stop& stop);
#endif

// Verifies the witness's Promela model. Throws Disagreement if its full search has another verdict,
// and says whether the algorithm is wrong on the model too.
bool reproduces_in_promela(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                           bool raw_claim, const Stop& stop);

// Asks the other engine, within the bounds that enumeration can reach, and returns its question and
// answer. Throws DisputedInstance if the two conflict.
std::pair<search::Question, search::Outcome> ask_other_engine(const scheme::Scheme& scheme,
                                                              const search::Question& question,
                                                              const search::Outcome& outcome,
                                                              const Stop& stop);

}  // namespace porcheck::trials
