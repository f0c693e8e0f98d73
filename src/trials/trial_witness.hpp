// The saved forms of the trials' witnesses. docs/formats.md describes them.
#pragma once

#include <variant>

#include "support/json.hpp"
#include "trials/algorithm_trial.hpp"
#include "trials/proviso_trial.hpp"

namespace porcheck::trials {

struct SavedGraph {
  engine::Proviso proviso;
  Promise promise;
  CandidateGraph graph;
};

struct SavedNetwork {
  engine::Algorithm algorithm;
  bool raw_claim;
  NetworkWitness witness;  // `has_violation` is not saved
};

Json witness_json(const SavedGraph& saved);
Json witness_json(const SavedNetwork& saved);

// Nothing if the file is a scheme's witness.
std::variant<std::monostate, SavedGraph, SavedNetwork> read_trial_witness(const Source& source);

}  // namespace porcheck::trials
