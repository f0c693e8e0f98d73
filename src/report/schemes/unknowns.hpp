// The declared sorts and the unknowns of an instance, by name.
#pragma once

#include <string>
#include <vector>

#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::report {

// The value for these parameters: "{alpha, beta}", or for a function "q1".
std::string unknown_value(const scheme::Signature& signature, const scheme::Instance& instance,
                          scheme::UnknownId id, std::size_t parameters);

// "r(q0) = {alpha}", for each tuple of parameters.
std::vector<std::string> unknown_equations(const scheme::Signature& signature,
                                           const scheme::Instance& instance, scheme::UnknownId id);

// A line for each sort and each unknown without parameters, and a table for those that have the
// same parameters. Empty if there are none.
std::string unknowns_text(const scheme::Signature& signature, const scheme::Instance& instance);

}  // namespace porcheck::report
