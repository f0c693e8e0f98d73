// What to write in place of the flags of `spin`, of its verifier `pan`, and of the compiler.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace porcheck::commands {

// "; for Spin's -a, ...", or "" if the word is no such flag.
std::string hint_for_flag(std::string_view word);

// For the NAME of -DNAME.
std::optional<std::string_view> hint_for_define(std::string_view name);

}  // namespace porcheck::commands
