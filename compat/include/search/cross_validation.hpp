#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/search/check.hpp"
#include "trials/algorithm_trial.hpp"

namespace porcheck::trials {

// Verifies the witness's Promela model. Throws Disagreement if its full search has another verdict,
// and says whether the algorithm is wrong on the model too.
bool reproduces_in_promela(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                           bool raw_claim);
#ifndef PORCHECK_AS_0_2
bool reproduces_in_promela(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                           bool raw_claim, const Stop& stop);
#endif

}  // namespace porcheck::trials

namespace porcheck::search {

PORCHECK_ADAPTERS {
  struct AlgorithmVerdict {
    std::string name;
    bool finds_with_raw_claim;
    std::optional<bool> finds_with_normal_form;  // a stutter-sensitive claim has none
  };

  // Runs each algorithm for cycles on the instance's program, with its ample sets on offer. It also
  // verifies the exported model, and throws DisputedInstance if that has another verdict.
  std::vector<AlgorithmVerdict> run_algorithms(const Counterexample& found);

#ifndef PORCHECK_AS_0_2
  // The same, but the list is empty where it would mislead: unless the claim is about lassos, one
  // is lost, and the ample sets meet the usual C0 to C2, which every algorithm takes for granted.
  std::vector<AlgorithmVerdict> run_algorithms(const scheme::Scheme& scheme,
                                               const Counterexample& found, const Stop& stop);
#endif

  // Asks the other engine, within the bounds that enumeration can reach, and returns its question
  // and answer. Throws DisputedInstance if the two conflict.
  std::pair<Question, Outcome> ask_other_engine(const scheme::Scheme& scheme,
                                                const Question& question, const Outcome& outcome,
                                                const Stop& stop);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
