// Finds declarations that are legal, but probably do not do what their author thinks.
#pragma once

#include <string>
#include <vector>

#include "scheme/language/module.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::scheme {

// Each text starts with a file and a line. `scheme` is what the module was lowered to.
std::vector<std::string> find_slips(const Module& module, const Scheme& scheme);

}  // namespace porcheck::scheme
