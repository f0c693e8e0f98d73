#include "support/label.hpp"

#include "support/printable.hpp"
#include "support/source.hpp"

namespace porcheck {

std::string fitted_label(std::string_view text) {
  constexpr std::size_t break_at_space = 160;
  constexpr std::size_t break_anywhere = 200;
  constexpr std::size_t most_lines = 200;
  constexpr std::size_t most_escaped_bytes = 15'000;
  constexpr std::size_t longest_escape = 5;
  std::string label;
  std::size_t column = 0;
  std::size_t lines = 1;
  std::size_t escaped_bytes = 0;
  for (const char c : printable(text)) {
    if (!continues_character(c)) {
      const bool wraps =
          c != '\n' && column >= (label.ends_with(' ') ? break_at_space : break_anywhere);
      if (wraps || c == '\n') {
        ++lines;
        column = 0;
      }
      if (lines > most_lines || escaped_bytes > most_escaped_bytes) return label + "…";
      if (wraps) label += '\n';
      if (c != '\n') ++column;
    }
    label += c == '\t' ? ' ' : c;
    escaped_bytes += c == '&' || c == '"' || c == '\\' ? longest_escape : 1;
  }
  return label;
}

}  // namespace porcheck
