#include "commands/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "support/error.hpp"
#include "support/text.hpp"

namespace porcheck::cli {

std::vector<Option> grouped(const std::string& heading, std::vector<Option> options) {
  for (Option& option : options) option.group = heading;
  return options;
}

std::vector<std::string> names_of(const std::vector<Option>& options) {
  std::vector<std::string> names;
  names.reserve(options.size());
  for (const Option& option : options) names.push_back(option.name);
  return names;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(all(name).back()) : std::nullopt;
}

std::optional<std::size_t> Arguments::number(const std::string& name, std::size_t least,
                                             std::size_t most) const {
  if (!has(name)) return std::nullopt;
  const std::string& digits = all(name).back();
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc::result_out_of_range || value > most) {
    throw InputError(fmt::format("{} {} is above the limit of {}", name, digits, most));
  }
  if (error != std::errc() || end != digits.data() + digits.size() || value < least) {
    throw InputError(fmt::format("{} takes a whole number from {} to the limit of {}, not '{}'",
                                 name, least, most, digits));
  }
  return value;
}

std::string Arguments::one_of(const std::vector<std::string>& names) const {
  std::vector<std::string> given = names;
  std::erase_if(given, [&](const std::string& name) { return !has(name); });
  if (given.size() == 1) return given[0];
  throw InputError(given.empty() ? fmt::format("give {}", join(names, " or "))
                                 : fmt::format("{} exclude each other", join(given, " and ")));
}

void Arguments::forbid(const std::vector<std::string>& names, std::string_view needed) const {
  for (const std::string& name : names) {
    if (has(name)) throw InputError(fmt::format("{} goes with {}", name, needed));
  }
}

void Arguments::fail_choice(const std::string& name, const std::vector<std::string>& words) const {
  const std::string& word = all(name).back();
  throw InputError(fmt::format("{} takes one of {}, not '{}'{}", name, join(words, ", "), word,
                               suggestion(word, words)));
}

}  // namespace porcheck::cli
