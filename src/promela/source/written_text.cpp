#include "promela/source/written_text.hpp"

#include <algorithm>
#include <cctype>

namespace porcheck::promela {
namespace {

bool is_in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

// The place of the line break that ends the line, which a backslash may continue.
std::size_t end_of_line(std::string_view text, std::size_t at) {
  for (at = text.find('\n', at); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    const std::string_view before = text.substr(0, at);
    if (!before.ends_with('\\') && !before.ends_with("\\\r")) return at;
  }
  return text.size();
}

// The end of the comment, string, name or character at `at`.
std::size_t end_of_item(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with("/*")) return std::min(text.find("*/", at + 2), text.size() - 2) + 2;
  if (rest.starts_with("//")) return end_of_line(text, at);
  if (rest.starts_with("\\\n")) return at + 2;
  if (rest.starts_with("\\\r\n")) return at + 3;
  std::size_t end = at + 1;
  if (rest[0] == '"' || rest[0] == '\'') {
    while (end < text.size() && text[end] != rest[0] && text[end] != '\n')
      end += text[end] == '\\' ? 2U : 1U;
    return end < text.size() && text[end] == rest[0] ? end + 1 : at + 1;
  }
  while (is_in_name(rest[0]) && end < text.size() && is_in_name(text[end])) ++end;
  return end;
}

}  // namespace

std::string_view Piece::directive() const {
  if (kind != Kind::directive) return {};
  const std::string_view rest = text.substr(std::min(text.find_first_not_of("# \t"), text.size()));
  return {rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_in_name)};
}

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  std::size_t line = 1;
  bool starts_line = true;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = end_of_item(text, at);
    const bool is_directive = starts_line && text[at] == '#';
    while (is_directive && end < text.size() && text[end] != '\n') end = end_of_item(text, end);
    const std::string_view item = text.substr(at, end - at);
    const bool is_blank = std::isspace(static_cast<unsigned char>(item[0])) != 0 ||
                          item.starts_with("/*") || item.starts_with("//") ||
                          (item[0] == '\\' && item.size() > 1);
    if (!is_blank)
      pieces.push_back({is_directive ? Piece::Kind::directive : Piece::Kind::word, item, at, line});
    starts_line = item == "\n" || (starts_line && is_blank);
    line += static_cast<std::size_t>(std::count(item.begin(), item.end(), '\n'));
    at = end;
  }
  return pieces;
}

}  // namespace porcheck::promela
