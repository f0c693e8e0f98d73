// How far a claim follows runs. Assertions and run-time errors count only that far.
#pragma once

#include "buchi/automaton.hpp"
#include "promela/model/program.hpp"

namespace porcheck::promela {

// Whether it can always take another letter. False may also mean that this takes foresight.
bool follows_every_run(const buchi::Automaton& claim);

// For a claim that runs as a process.
bool can_block(const Program& program, ProctypeId claim);

// Follows every run, accepts none, and evaluates the conditions, one or more, in every state.
buchi::Automaton evaluating(const std::vector<buchi::PropositionId>& conditions,
                            const buchi::Header& header);

}  // namespace porcheck::promela
