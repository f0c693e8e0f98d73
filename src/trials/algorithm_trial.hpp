// Puts the code of a search algorithm on trial.
//
// It runs on every small network of processes, or on random ones, and its verdict is compared with
// that of the search without reduction. A difference needs no theory to be a fault, so this also
// finds slips that no scheme describes.
#pragma once

#include <functional>
#include <optional>

#include "engine/explore.hpp"
#include "search/question.hpp"
#include "trials/network.hpp"

namespace porcheck::trials {

// Whether it finds a violation. It is called from several threads.
using Defendant = std::function<bool(engine::System&, const engine::Goal&)>;

// The engine, as `verify` runs it.
Defendant engine_with(const engine::Algorithm& algorithm);
#ifndef PORCHECK_AS_0_2
Defendant engine_with(const engine::Algorithm& algorithm, const Stop& stop);
#endif

// The claim that `verify` would search with; none if it would turn the reduction off.
std::optional<engine::Claim> claim_for(const buchi::LetterAutomaton& automaton, bool raw,
                                       const Stop& stop);

struct RandomSearch {
  std::size_t tries;
  std::uint64_t seed;
};

struct AlgorithmQuestion {
  search::Property property;
  NetworkBounds bounds;
  bool raw_claim = false;
  std::optional<RandomSearch> random;
  std::size_t jobs = 1;
};

struct NetworkWitness {
  Network network;
  buchi::LetterAutomaton automaton;
  bool has_violation;  // by the full search; the defendant says the opposite
};

struct AlgorithmOutcome {
  // A random search that finds nothing is undecided.
  search::Verdict verdict = search::Verdict::undecided;
  std::optional<NetworkWitness> witness;
  std::optional<std::string> stopped;
  std::size_t comparisons = 0;
};

AlgorithmOutcome try_algorithm(const Defendant& defendant, const AlgorithmQuestion& question,
                               const Stop& stop = {});

// Whether the full search finds a violation in the witness, and whether the algorithm does.
std::pair<bool, bool> retry(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                            bool raw_claim);
#ifndef PORCHECK_AS_0_2
std::pair<bool, bool> retry(const NetworkWitness& witness, const engine::Algorithm& algorithm,
                            bool raw_claim, const Stop& stop);
#endif

// One letter of each kind that the automaton tells apart.
std::vector<buchi::Letter> distinct_letters(const buchi::LetterAutomaton& automaton);

}  // namespace porcheck::trials
