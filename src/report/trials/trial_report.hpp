// The results of putting an algorithm or a proviso on trial.
#pragma once

#include <string>

#include "support/json.hpp"
#include "trials/trial_witness.hpp"

namespace porcheck::report {

struct AlgorithmReport {
  engine::Algorithm algorithm;
  trials::AlgorithmQuestion question;
  std::string property;
  trials::AlgorithmOutcome outcome;
  bool reproduces_in_promela = false;
  bool was_tried_in_promela = true;  // false if a limit ended that
};

std::string algorithm_text(const AlgorithmReport& report);
Json algorithm_object(const AlgorithmReport& report);
// The witness as Promela, under a comment that says what it shows.
std::string network_model(const trials::SavedNetwork& saved);
Json network_object(bool full_finds, bool algorithm_finds);

std::string proviso_text(const trials::ProvisoQuestion& question,
                         const trials::ProvisoOutcome& outcome);
Json proviso_object(const trials::ProvisoQuestion& question, const trials::ProvisoOutcome& outcome);
std::string graph_text(const trials::SavedGraph& saved);
Json graph_object(const trials::SavedGraph& saved);

std::string witness_file(const trials::SavedGraph& saved);
std::string witness_file(const trials::SavedNetwork& saved);

}  // namespace porcheck::report
