// Finds declarations that are legal, but probably do not do what their author thinks.
//
// A scheme overrides by name. So a misspelt name declares something new and leaves the old one in
// force, and the verdict is then about another theory than the one that was meant. Such a slip
// shows as a definition that nothing uses, or as a name that is close to an inherited one.
#pragma once

#include <string>
#include <vector>

#include "scheme/language/module.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::scheme {

// Each text starts with a file and a line. `scheme` is what the module was lowered to.
std::vector<std::string> find_slips(const Module& module, const Scheme& scheme);

}  // namespace porcheck::scheme
