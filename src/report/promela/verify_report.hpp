// The results of `verify` and `replay` as text.
#pragma once

#include <string>
#include <vector>

#include "promela/verify.hpp"

namespace porcheck::report {

// Violated if any is, else undecided if any is.
promela::Verdict overall_verdict(const std::vector<promela::Result>& results);

// "worker[2]".
std::string process_name(const promela::Story::Position& position);

// With `whole`, a long trail is not shortened.
std::string story_text(const promela::Story& story, bool whole);
std::string verify_text(const promela::Result& result);

}  // namespace porcheck::report
