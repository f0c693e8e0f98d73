// Prints terms so that the parser reads the same terms back. Each form has the strength with which
// the grammar binds it, and an operand gets parentheses if it binds more loosely than its place
// demands.
#pragma once

#include <string>

#include "scheme/language/term.hpp"

namespace porcheck::scheme {

std::string text_of(const Term& term);
std::string text_of(const Range& range);
// After the colon of a parameter, and after its `set`.
std::string type_text(const Term& type);

}  // namespace porcheck::scheme
