// Joins a scheme's files into one with the same meaning, so that a variant can be saved and run
// alone.
//
// Only the declarations that are in force and in use are copied. The files may be of different
// versions of the language, and the result is of the latest among them. So a name from an earlier
// version is changed if it would now be a keyword, or would replace a name of the prelude that it
// used to hide.
#pragma once

#include "scheme/language/module.hpp"
#include "scheme/scheme.hpp"
#include "weaken/patterns.hpp"

namespace porcheck::weaken {

// `scheme` is the module's, and says which conditions are required. Dropped ones become optional,
// since other text may use their names.
Draft flatten(const scheme::Module& module, const scheme::Scheme& scheme);

}  // namespace porcheck::weaken
