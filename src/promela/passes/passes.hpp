// The analyses of a program, in the order in which they run. Its propositions must be set first.
#pragma once

#include <set>

#include "promela/model/program.hpp"

namespace porcheck::promela {

// Replaces the globals that nothing writes by their values. No state or step changes.
void fold_constants(Program& program);

// Joins what cannot block to the statement before it in an atomic sequence or d_step. No state or
// step changes.
void join_atomic_statements(Program& program);

// Sets `blocking_matters`: a blocked channel operation matters beside `else` or an escape, in a
// d_step, and where it would end an atomic sequence early. `find_safe_locations` does that too.
void find_where_blocking_matters(Program& program);

// Finds the locations whose steps are invisible and independent of other processes. The promises at
// `broken` are not relied on.
void find_safe_locations(Program& program, const std::set<Offset>& broken);

// Joins a safe statement that cannot block to the one before it. This removes states and invisible
// steps. With `keep_faults_apart`, a statement that can fail stays a step of its own.
void merge_safe_statements(Program& program, bool keep_faults_apart);

enum class Resetting { hidden_only, all };

// Zeroes variables that will be written before they are read, so that equivalent states are equal.
void reset_dead_variables(Program& program, Resetting resetting);

// What keeps reordering or merging steps from being sound, if anything does.
std::optional<std::string> obstacle_to_reduction(const Program& program);

}  // namespace porcheck::promela
