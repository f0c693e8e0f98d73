// Reading a file with no limit on the wait.
#pragma once

namespace porcheck {

// "-" is standard input.
Source read_source(const std::string& path);

}  // namespace porcheck
