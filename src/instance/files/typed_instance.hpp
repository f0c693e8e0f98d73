// The short text form of an instance. docs/explain.md describes it.
#pragma once

#include "instance/files/witness.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

// Whether the text is in this form and not JSON.
bool is_typed_instance(const Source& source);

// Its scheme is empty if it names none. Files that it names are found from its own folder.
Witness read_typed_instance(const Source& source, const Stop& stop);

}  // namespace porcheck::instance
