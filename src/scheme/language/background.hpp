// What the searches take for granted of an instance, as text of the scheme language.
#pragma once

#include "support/source.hpp"

namespace porcheck::scheme {

// encodings/background/instances.por, which has only definitions. It is no shipped scheme, so that
// neither its own name nor those that it defines are taken from users.
Source background_definitions();

}  // namespace porcheck::scheme
