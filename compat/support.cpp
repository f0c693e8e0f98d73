// The released functions of support/ that no command needs.
#include "support/reading.hpp"
#include "support/shipped.hpp"
#include "support/source.hpp"

// An adapter may use what today's header declares.
#include "compat/support/shipped.hpp"
#include "compat/support/source.hpp"

namespace porcheck {

Source read_source(const std::string& path) { return read_source(path, {}); }

Source read_shipped_or_file(Shelf shelf, const std::string& name_or_path) {
  return read_shipped_or_file(shelf, name_or_path, {});
}

}  // namespace porcheck
