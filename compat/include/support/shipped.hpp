// The shipped file of a name, or else the file at that path.
#pragma once

#include "support/stop.hpp"

namespace porcheck {

Source read_shipped_or_file(Shelf shelf, const std::string& name_or_path);
#ifndef PORCHECK_AS_0_2
Source read_shipped_or_file(Shelf shelf, const std::string& name_or_path, const Stop& stop);
#endif

}  // namespace porcheck
