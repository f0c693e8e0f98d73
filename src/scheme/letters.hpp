// Finds out whether a scheme can tell that an alphabet has letters which nothing uses.
//
// If it cannot, an instance over a smaller alphabet is also one over a larger, with the same
// verdict. A search then needs to try only the largest alphabet.
#pragma once

#include "scheme/scheme.hpp"

namespace porcheck::scheme {

// Whether a letter that labels no state and no edge of the automaton could change the value of any
// formula of the scheme. It cannot if the only letters that formulas bind are labels. The library's
// claims range over all letters, but only ask which is a label.
bool sees_unused_letters(const Scheme& scheme);

}  // namespace porcheck::scheme
