// Reading from a source that may keep the reader waiting, such as a pipe.
#pragma once

#include <string>
#include <string_view>

#include "support/shipped.hpp"
#include "support/source.hpp"
#include "support/stop.hpp"

namespace porcheck {

// Whether a text may name files to be read. One from a web page may not.
enum class Files { allowed, refused };

// "-" is standard input. Throws LimitReached if `stop` ends the wait.
Source read_source(const std::string& path, const Stop& stop);

// The same file, not decoded.
std::string read_bytes(const std::string& path, const Stop& stop);
Source source_of(const std::string& path, std::string_view bytes);

// The shipped file of that name, or else the file at that path.
Source read_shipped_or_file(Shelf shelf, const std::string& name_or_path, const Stop& stop);

// Whether text that starts with these bytes is in UTF-16 or UTF-32.
bool is_wide_text(std::string_view start);

}  // namespace porcheck
