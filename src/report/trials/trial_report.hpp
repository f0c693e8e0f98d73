// The results of putting an algorithm or a proviso on trial.
#pragma once

#include <string>

#include "trials/trial_witness.hpp"

namespace porcheck::report {

struct AlgorithmReport {
  engine::Algorithm algorithm;
  search::AlgorithmQuestion question;
  std::string property;
  search::AlgorithmOutcome outcome;
  bool reproduces_in_promela = false;
  bool was_tried_in_promela = true;  // false if a limit ended that
};

std::string algorithm_text(const AlgorithmReport& report);
std::string algorithm_json(const AlgorithmReport& report);
// The witness as Promela, under a comment that says what it shows.
std::string network_model(const search::SavedNetwork& saved);
std::string network_json(bool full_finds, bool algorithm_finds);

std::string proviso_text(const search::ProvisoQuestion& question,
                         const search::ProvisoOutcome& outcome);
std::string proviso_json(const search::ProvisoQuestion& question,
                         const search::ProvisoOutcome& outcome);
std::string graph_text(const search::SavedGraph& saved);
std::string graph_json(const search::SavedGraph& saved);

std::string witness_file(const search::SavedGraph& saved);
std::string witness_file(const search::SavedNetwork& saved);

}  // namespace porcheck::report
