// The released functions of os/ that no command needs.
#include "os/output.hpp"

// An adapter may use what today's header declares.
#include "compat/support/output.hpp"

namespace porcheck {

void write_file(const std::filesystem::path& path, std::string_view content) {
  write_file(path, content, {});
}

void print(std::string_view text) { print_text(text); }

void print(std::string_view text, const Stop& stop) { print_text(text, stop); }

}  // namespace porcheck
