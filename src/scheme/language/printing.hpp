// Terms as text that the parser reads back.
#pragma once

#include <string>

#include "scheme/language/term.hpp"

namespace porcheck::weaken {

std::string text_of(const Term& term);
std::string text_of(const Range& range);
// After the colon of a parameter, and after its `set`.
std::string type_text(const Term& type);

// In backquotes and cut short, for a sentence.
std::string cited(const Term& term);
std::string cited(const Range& range);

}  // namespace porcheck::weaken
