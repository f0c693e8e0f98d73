// Reads an instance in either of its forms.
#pragma once

#include "instance/files/witness.hpp"
#include "support/reading.hpp"

namespace porcheck::instance {

// A typed instance or a witness, whichever the text is.
Witness read_instance(const Source& source, const Stop& stop, Files files);

}  // namespace porcheck::instance
