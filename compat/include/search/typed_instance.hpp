#pragma once

#include "compat/namespaces.hpp"
#include "compat/search/witness.hpp"
#include "support/stop.hpp"

// These are still today's.
namespace porcheck::instance {

// Whether the text is in this form and not JSON.
bool is_typed_instance(const Source& source);

}  // namespace porcheck::instance

namespace porcheck::search {

PORCHECK_ADAPTERS {
  // Its scheme is empty if it names none. Files that it names are found from its own folder.
  Witness read_typed_instance(const Source& source);
#ifndef PORCHECK_AS_0_2
  Witness read_typed_instance(const Source& source, const Stop& stop);
#endif

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
