// The results of `check` and `explain`, for people and as JSON.
#pragma once

#include <string>

#include "scheme/instance.hpp"
#include "support/json.hpp"
#include "trials/cross_validation.hpp"

namespace porcheck::report {

const char* verdict_name(search::Verdict verdict);

// What is known beside the outcome of the search.
struct CheckFacts {
  std::string property;  // which automata were searched
  std::optional<bool> stutter_invariant;
  std::vector<trials::AlgorithmVerdict> algorithms;  // on the first counterexample
  std::optional<std::pair<search::Question, search::Outcome>> second_opinion;
};

// "v1 on b3, with up to 5 program states and 3 operations".
std::string question_text(const scheme::Scheme& scheme, const search::Question& question,
                          const CheckFacts& facts);

// These leave out the details that `stop` ends (see cut_short.hpp).
std::string check_text(const scheme::Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const search::Outcome& outcome, const Stop& stop);
Json check_object(const scheme::Scheme& scheme, const search::Question& question,
                  const CheckFacts& facts, const search::Outcome& outcome, const Stop& stop);

std::string explain_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement, const Stop& stop);
Json judgement_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                    const instance::Judgement& judgement, const Stop& stop);
// "This instance refutes v0."
std::string refutation_line(const scheme::Scheme& scheme, const instance::Judgement& judgement);

std::string witness_file(const scheme::Scheme& scheme, const scheme::Instance& instance);

}  // namespace porcheck::report
