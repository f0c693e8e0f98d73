// A Büchi automaton in the form that a search reads it.
//
// The library behind guards is not safe for threads, so each guard is copied into a decision
// diagram in plain arrays. A search walks that from its root, and so evaluates only the
// propositions that it comes to. A state's edges are sorted by their distance from acceptance, so
// that a depth-first search meets a violation sooner.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "buchi/automaton.hpp"

namespace porcheck::engine {

struct Claim {
  // A node of a decision diagram; `never` and `always` are its leaves.
  enum class TestId : std::uint32_t { never, always };
  struct Test {
    buchi::PropositionId proposition;
    TestId when_false;
    TestId when_true;
  };
  struct Edge {
    TestId test;
    buchi::StateId target;
  };
  struct Node {
    std::vector<Edge> edges;
    bool accepting;
    bool accepts_everything;
  };

  explicit Claim(const buchi::Automaton& automaton);

  std::size_t propositions;
  IdVector<TestId, Test> tests;
  IdVector<buchi::StateId, Node> states;
  buchi::StateId initial;
  // Every violation comes to a state that accepts everything, so no cycle need be looked for. And
  // until then, a repeated letter leaves the claim where it is. Its state is thus like a variable
  // that only visible steps change, and a proviso for safety is enough.
  bool is_monitor = false;
};

}  // namespace porcheck::engine
