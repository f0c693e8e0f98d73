// Names for the states and the steps of a small model, in the model's own words.
#pragma once

#include <string>
#include <vector>

#include "promela/run/recording.hpp"

namespace porcheck::promela {

// "(P@cs, Q@7, b=1)": each process at its label or line, and each variable that is not the same in
// all of these states. No two names are equal.
std::vector<std::string> name_states(const std::vector<Context>& states);

// "P: b = true", after the first statement of the path.
std::string name_step(const Context& source, const std::vector<Recording::Entry>& path);

// Numbers the names that occur several times.
void make_distinct(std::vector<std::string>& names);

}  // namespace porcheck::promela
