#include "support/printable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "support/source.hpp"

namespace porcheck {
namespace {

struct Character {
  std::uint32_t code;
  std::size_t bytes;
};

// Nothing if the text does not begin with well-formed UTF-8.
std::optional<Character> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes == 0) return Character{lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return std::nullopt;
  std::uint32_t code = lead & (0x7FU >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    if (!continues_character(byte)) return std::nullopt;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 3> least_of_its_length{0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < least_of_its_length.at(bytes - 2) || is_surrogate || code > 0x10FFFF)
    return std::nullopt;
  return Character{code, bytes};
}

}  // namespace

std::string printable(std::string_view text) {
  const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
  std::string shown;
  shown.reserve(text.size());
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
    shown += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) return shown;
    const std::optional<Character> next = first_character(text);
    if (!next || next->code < ' ') {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (next->code < 0xA0 || next->code == 0xFFFE || next->code == 0xFFFF) {
      shown += fmt::format("\\u{:04x}", next->code);
    } else {
      shown += text.substr(0, next->bytes);
    }
    text.remove_prefix(next ? next->bytes : 1);
  }
}

}  // namespace porcheck
