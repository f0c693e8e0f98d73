#pragma once

#include <string>

#include "compat/namespaces.hpp"
#include "compat/search/cross_validation.hpp"
#include "support/json.hpp"

// These are still today's.
namespace porcheck::report {

const char* verdict_name(search::Verdict verdict);

}  // namespace porcheck::report

namespace porcheck::report {

PORCHECK_ADAPTERS {
  // What is known beside the outcome of the search.
  struct CheckFacts {
    std::string property;  // which automata were searched
    std::optional<bool> stutter_invariant;
    std::vector<search::as_in_0_4::AlgorithmVerdict> algorithms;  // on the first counterexample
    std::optional<std::pair<search::Question, search::as_in_0_4::Outcome>> second_opinion;
  };

  // "v1 on b3, with up to 5 program states and 3 operations".
  std::string question_text(const scheme::Scheme& scheme, const search::Question& question,
                            const CheckFacts& facts);

  std::string check_text(const scheme::Scheme& scheme, const search::Question& question,
                         const CheckFacts& facts, const search::as_in_0_4::Outcome& outcome);

  std::string explain_text(const scheme::Scheme& scheme,
                           const scheme::as_in_0_4::Instance& instance,
                           const search::Judgement& judgement);
  Json judgement_json(const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance,
                      const search::Judgement& judgement);

  std::string witness_file(const scheme::Scheme& scheme,
                           const scheme::as_in_0_4::Instance& instance);

  std::string check_json(const scheme::Scheme& scheme, const search::Question& question,
                         const CheckFacts& facts, const search::as_in_0_4::Outcome& outcome);
  std::string explain_json(const scheme::Scheme& scheme,
                           const scheme::as_in_0_4::Instance& instance,
                           const search::Judgement& judgement);

  std::string error_json(const std::string& message);
  std::string undecided_json(const std::string& reason);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::report
