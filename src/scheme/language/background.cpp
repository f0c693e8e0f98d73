#include "scheme/language/background.hpp"

#include <string>

#include "support/embedded_file.hpp"

namespace porcheck::scheme {

Source background_definitions() {
  constexpr EmbeddedFile files[] = {
#include "background.inc"
  };
  return {std::string(files[0].name), files[0].text};
}

}  // namespace porcheck::scheme
