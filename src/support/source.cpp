#include "support/source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <system_error>

#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"
#include "support/reading.hpp"

namespace porcheck {
namespace {

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  std::string input(bytes);
  std::string output(2 * bytes.size(), '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError(fmt::format("this system's iconv cannot read {}", encoding));
  const bool converted = iconv(converter, &from, &unread, &to, &room) != SIZE_MAX;
  iconv_close(converter);
  if (!converted) return std::nullopt;
  output.resize(output.size() - room);
  return output;
}

const char* likely_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return "UTF-8";
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return "UTF-8";
}

std::size_t count_characters(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  const auto is_plain = [](unsigned char c) { return c != 0 && c != '\r' && c < 0x80; };
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
  auto decoded = to_utf8(bytes, likely_encoding(bytes));
  if (!decoded) decoded = to_utf8(bytes, "ISO-8859-1");
  std::string_view rest = decoded.value();
  if (rest.starts_with(byte_order_mark)) rest.remove_prefix(byte_order_mark.size());
  std::string text;
  text.reserve(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] != '\r') {
      text += rest[i];
    } else if (!rest.substr(i).starts_with("\r\n")) {
      text += '\n';
    }
  }
  return text;
}

bool is_wide_text(std::string_view start) {
  return likely_encoding(start) != std::string_view("UTF-8");
}

Source read_source(const std::string& path, const Stop& stop) {
  return source_of(path, read_bytes(path, stop));
}

Source source_of(const std::string& path, std::string_view bytes) {
  return {path == "-" ? "<stdin>" : path, decode_text(bytes)};
}

std::string read_bytes(const std::string& path, const Stop& stop) {
  const bool is_stdin = path == "-";
  const std::string name = source_of(path, "").name;
  std::string bytes;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for its writer.
    const Descriptor file =
        is_stdin ? duplicate(STDIN_FILENO)
                 : Descriptor(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY));
    bytes = read_all(file.number(), max_source_bytes, stop);
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot read {}: {}", name, error.code().message()));
  } catch (const LimitReached& limit) {
    throw LimitReached(fmt::format("{} while waiting for {}", limit.what(), name));
  }
  if (bytes.size() > max_source_bytes) {
    throw InputError(
        fmt::format("{} is larger than the limit of {} MiB", name, max_source_bytes >> 20));
  }
  return bytes;
}

void fail_at(const Source& source, std::size_t offset, std::string_view message) {
  constexpr std::size_t context = 70;
  const std::string_view text = source.text;
  offset = std::min(offset, text.size());
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  std::size_t first = offset - std::min(offset - line_start, context);
  std::size_t last = std::min({text.find('\n', offset), text.size(), offset + context});
  while (first < offset && continues_character(text[first])) ++first;
  while (last < text.size() && continues_character(text[last])) ++last;
  std::string shown(text.substr(first, last - first));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
  // Text that is copied from slides often has one, and it looks like a blank.
  const std::string_view word = text.substr(offset, text.find_first_of(" \t\n", offset) - offset);
  const bool hides_space = word.find("\u00a0") != std::string_view::npos;
  const std::string cause =
      fmt::format("{}{}", message, hides_space ? " (the word here has a no-break space)" : "");
  throw PlacedError(
      fmt::format("{}:{}:{}: {}\n  {}\n  {}^", source.name,
                  std::count(before.begin(), before.end(), '\n') + 1,
                  count_characters(before.substr(line_start)) + 1, cause, shown,
                  std::string(count_characters(printable(shown.substr(0, offset - first))), ' ')),
      source, offset, cause);
}

}  // namespace porcheck
