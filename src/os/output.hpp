#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <string_view>

#include "support/stop.hpp"

namespace porcheck {

// Writes the file whole or not at all, and creates its folder. A symbolic link is followed, and a
// device or a pipe is written to. `stop` ends the wait for a pipe that nothing reads, with an
// InputError.
void write_file(const std::filesystem::path& path, std::string_view content, const Stop& stop);
void write_file(const std::filesystem::path& path, const std::function<void(std::FILE*)>& write);

// Writes to standard output; a full disk is an error. Control characters other than tabs and line
// breaks, and bytes that are not UTF-8, are shown as escapes. `stop` ends a wait as above.
void print_text(std::string_view text, const Stop& stop = {});

// As `print_text` on a terminal. Anything else gets the very bytes, since a program will read them.
void print_file(std::string_view content);

// Writes one line to standard error, with the escapes of `print_text`.
void warn(std::string_view message);

}  // namespace porcheck
