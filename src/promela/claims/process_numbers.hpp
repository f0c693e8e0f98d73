// Which proctypes can have which pid, as far as the text tells.
//
// A new process gets the lowest free pid, and only the youngest process can end. So pids are the
// same on every run if one process starts all others, and none can end between two of its `run`s.
#pragma once

#include <set>

#include "promela/model/program.hpp"

namespace porcheck::promela {

struct ProcessNumbers {
  // Locations that control can come to; a guard that is the constant 0 is never passed.
  IdVector<LocationId, bool> is_reached;
  std::vector<std::set<ProctypeId>> holders;  // for each pid
  std::set<ProctypeId> started;               // by some `run`
  std::optional<ProctypeId> only_starter;     // if a single process does all that
  bool depend_on_order = false;               // of the `run`s and ends of different processes
};

ProcessNumbers process_numbers(const Program& program);

// False for a guard that is the constant 0.
bool can_be_taken(const Program& program, const Transition& step);

}  // namespace porcheck::promela
