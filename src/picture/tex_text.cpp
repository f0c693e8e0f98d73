#include "picture/tex_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "picture/greek.hpp"
#include "support/label.hpp"
#include "support/source.hpp"

namespace porcheck::picture {
namespace {

std::map<std::string_view, std::string> tex_spellings() {
  std::map<std::string_view, std::string> spelled{{"\\", "\\textbackslash{}"},
                                                  {"^", "\\textasciicircum{}"},
                                                  {"~", "\\textasciitilde{}"},
                                                  {"<", "\\textless{}"},
                                                  {">", "\\textgreater{}"},
                                                  {"|", "\\textbar{}"},
                                                  {"\n", "\\\\{}"},
                                                  {"…", "\\ldots{}"},
                                                  {"–", "--"},
                                                  {"!", "!{}"},
                                                  {"?", "?{}"}};
  for (const auto& [sign, macro] : std::map<std::string_view, std::string_view>{{"¬", "neg"},
                                                                                {"∧", "wedge"},
                                                                                {"∨", "vee"},
                                                                                {"→", "to"},
                                                                                {"×", "times"},
                                                                                {"÷", "div"},
                                                                                {"∅", "emptyset"},
                                                                                {"ℓ", "ell"},
                                                                                {"≤", "leq"},
                                                                                {"≥", "geq"},
                                                                                {"≠", "neq"},
                                                                                {"◇", "diamond"},
                                                                                {"′", "prime"},
                                                                                {"ς", "varsigma"},
                                                                                {"ϱ", "varrho"}})
    spelled[sign] = fmt::format("$\\{}$", macro);
  for (const GreekLetter& letter : greek_letters)
    spelled[letter.sign] = fmt::format("$\\{}$", letter.name);
  for (std::size_t digit = 0; digit < subscripts.size(); ++digit)
    spelled[subscripts.at(digit)] = fmt::format("${{}}_{}$", digit);
  return spelled;
}

std::uint32_t code_point_of(std::string_view character) {
  std::uint32_t code = static_cast<unsigned char>(character[0]);
  if (character.size() > 1) code &= 0x7FU >> character.size();
  for (const char byte : character.substr(1))
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  return code;
}

// The letters of Latin-1 that LaTeX's default font encoding can compose.
bool is_accented_letter(std::uint32_t code) {
  return code >= 0xC0 && code <= 0xFF && (code | 0x20U) != 0xF0 && (code | 0x20U) != 0xFE;
}

}  // namespace

std::string tex_text(const std::string& text) {
  const std::map<std::string_view, std::string> spelled = tex_spellings();
  const std::string label = fitted_label(text);
  std::string result;
  for (std::string_view rest = label; !rest.empty();) {
    std::size_t bytes = 1;
    while (bytes < std::min<std::size_t>(rest.size(), 4) && continues_character(rest[bytes]))
      ++bytes;
    const std::string_view character = rest.substr(0, bytes);
    rest.remove_prefix(bytes);
    const std::uint32_t code = code_point_of(character);
    if (const auto known = spelled.find(character); known != spelled.end()) {
      result += known->second;
    } else if (code < 0x80 || is_accented_letter(code)) {
      if (std::string_view("#$%&_{}").find(character) != std::string_view::npos) result += '\\';
      result += character;
    } else {
      result += fmt::format("[U+{:04X}]", code);
    }
  }
  return result;
}

}  // namespace porcheck::picture
