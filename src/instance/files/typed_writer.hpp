// An instance in the short text form.
#pragma once

#include <string>

#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::instance {

// Without a `scheme` line. Not every instance can be typed: a name may hold a sign that the form
// reserves, and an automaton may have a state without edges. So read the result to see if it fits.
std::string typed_text(const scheme::Scheme& scheme, const scheme::Instance& instance);

// The text of a typed instance, with new lines for the sets by which `instance` reduces.
std::string with_choices_of(std::string_view text, const scheme::Scheme& scheme,
                            const scheme::Instance& instance);

// The text of a typed instance, with new lines for the scheme and its choice of conditions.
std::string with_scheme_of(std::string_view text, const scheme::Scheme& scheme);

}  // namespace porcheck::instance
