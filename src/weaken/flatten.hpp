// Joins a scheme's files into one with the same meaning.
#pragma once

#include "scheme/language/module.hpp"
#include "scheme/scheme.hpp"
#include "weaken/patterns.hpp"

namespace porcheck::weaken {

// `scheme` is the module's, and says which conditions are required. Dropped ones become optional,
// since other text may use their names.
Draft flatten(const scheme::Module& module, const scheme::Scheme& scheme);

}  // namespace porcheck::weaken
