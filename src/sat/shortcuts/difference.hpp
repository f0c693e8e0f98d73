// Refutes a claim that compares two systems from a pivot: a state where the claim fails and the two
// differ. The pivot is numbered 0, and the start may be any state. No condition is used, and
// operations may branch. Each kind of claim has a pivot if it fails:
//
// - stutter_included(G, H). A lost run has a first state whose successors differ, since it would
//   otherwise be a complete run of H too. The rest of it is lost from there.
// - stutter_bisimilar(G, H). Take the states that the start reaches through ones whose successors
//   agree. If each of them whose successors differ is bisimilar to its own copy, then bisimilarity
//   and the identity on those states together are a bisimulation.
// - A = B or A subset B, for nests of fixpoints over State that alternate alike. A state in A and
//   not in B has a certificate for each (reliance.hpp). If B's formula accepts what the state
//   relies on for A, the two certificates share an edge, to another such state. They cannot share a
//   cycle, as its outermost fixpoint would be both least and greatest. So at some such state A's
//   formula accepts sets that B's rejects.
//
// A conjunction of such claims fails where one of them does.
#pragma once

#include "sat/compiler.hpp"
#include "sat/shortcuts/view.hpp"
#include "sat/variables.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::sat {

// Whether the goal ends with the failure of such a claim.
bool demands_difference(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal);

// `compiler` must not have compiled anything yet. The view is not the whole one.
void require_difference_at_pivot(Circuit& circuit, Compiler& compiler, const Variables& variables,
                                 const scheme::Scheme& scheme,
                                 const std::vector<scheme::NodeId>& goal,
                                 const scheme::Space& space, View view);

}  // namespace porcheck::sat
