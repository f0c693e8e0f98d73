// A Promela file as the user wrote it, cut into words and preprocessor lines.
#pragma once

#include <string_view>
#include <vector>

namespace porcheck::promela {

struct Piece {
  enum class Kind { word, directive };
  Kind kind;
  std::string_view text;  // a directive with all of its lines, without the last line break
  std::size_t offset;
  std::size_t line;

  std::size_t end() const { return offset + text.size(); }
  // "include" for an #include; empty for a word.
  std::string_view directive() const;
};

// It takes any bytes, since a part that the preprocessor skips may hold anything.
std::vector<Piece> pieces_of(std::string_view text);

}  // namespace porcheck::promela
