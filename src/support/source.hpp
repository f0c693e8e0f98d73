// Users' text: reading it in any common encoding, and pointing at a place in it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/error.hpp"

namespace porcheck {

constexpr std::size_t max_source_bytes = std::size_t{64} << 20;

struct Source {
  std::string name;
  std::string text;  // UTF-8, with "\n" ending its lines
};

inline bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

// Accepts UTF-8 and UTF-16, with or without a byte-order mark, and takes anything else as Latin-1.
std::string decode_text(std::string_view bytes);

// Keeps its parts, for a reader whose text was generated from the user's.
struct PlacedError : InputError {
  PlacedError(const std::string& text, const Source& in, std::size_t at, std::string_view why)
      : InputError(text), source(&in), offset(at), cause(why) {}
  const Source* source;
  std::size_t offset;
  std::string cause;
};

// Throws a PlacedError with the file, line and column of `offset`, and the line itself.
[[noreturn]] void fail_at(const Source& source, std::size_t offset, std::string_view message);

}  // namespace porcheck
