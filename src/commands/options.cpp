#include "commands/options.hpp"

#include <fmt/core.h>

#include <charconv>

#include "support/error.hpp"
#include "support/text.hpp"

namespace porcheck::commands {
namespace {

std::size_t number_in(const std::string& option, const std::string& digits, std::size_t least,
                      std::size_t most) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc::result_out_of_range || value > most)
    throw InputError(fmt::format("{} {} is above the limit of {}", option, digits, most));
  if (error != std::errc() || end != digits.data() + digits.size() || value < least) {
    throw InputError(fmt::format("{} takes a whole number from {} to the limit of {}, not '{}'",
                                 option, least, most, digits));
  }
  return value;
}

}  // namespace

Option json_option(Invocation& invocation) {
  return {"--json", "", "Print one JSON object", flag(invocation.json)};
}

Option timeout_option(Invocation& invocation) {
  return {"--timeout", "SECONDS", "Give up after this long, with exit status 3",
          word(invocation.timeout)};
}

Option jobs_option(Invocation& invocation) {
  return {"--jobs", "N", "Use up to N threads (default: all cores that it may use)",
          number(invocation.jobs, 1, max_jobs)};
}

Field flag(bool& field) {
  return {[&field](const std::string&, const std::string&) { field = true; },
          [&field](const std::string&) { return field; }};
}

Field words(std::vector<std::string>& field) {
  return {[&field](const std::string&, const std::string& word) { field.push_back(word); },
          [&field](const std::string&) { return !field.empty(); }, true};
}

Field number(std::optional<std::size_t>& field, std::size_t least, std::size_t most) {
  return {[&field, least, most](const std::string& option, const std::string& digits) {
            field = number_in(option, digits, least, most);
          },
          [&field, least, most](const std::string& option) {
            if (field) within(option, *field, least, most);
            return field.has_value();
          }};
}

void fail_choice(const std::string& option, const std::string& word,
                 const std::vector<std::string>& known) {
  throw InputError(fmt::format("{} takes one of {}, not '{}'{}", option, join(known, ", "), word,
                               suggestion(word, known)));
}

std::size_t within(const std::string& option, std::size_t value, std::size_t least,
                   std::size_t most) {
  return number_in(option, std::to_string(value), least, most);
}

Options grouped(const std::string& heading, Options options) {
  for (Option& option : options) option.group = heading;
  return options;
}

Options joined(std::initializer_list<Options> groups) {
  Options all;
  for (const Options& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

std::vector<std::string> names_of(const Options& options) {
  std::vector<std::string> names;
  names.reserve(options.size());
  for (const Option& option : options) names.push_back(option.name);
  return names;
}

Given::Given(const Options& options) {
  for (const Option& option : options) {
    if (option.field.check(option.name)) names_.insert(option.name);
  }
}

std::string Given::one_of(const std::vector<std::string>& names) const {
  at_most_one_of(names);
  const auto given =
      std::ranges::find_if(names, [&](const std::string& name) { return has(name); });
  if (given == names.end()) throw InputError(fmt::format("give {}", join(names, " or ")));
  return *given;
}

void Given::at_most_one_of(const std::vector<std::string>& names) const {
  std::vector<std::string> given = names;
  std::erase_if(given, [&](const std::string& name) { return !has(name); });
  if (given.size() > 1)
    throw InputError(fmt::format("{} exclude each other", join(given, " and ")));
}

void Given::forbid(const std::vector<std::string>& names, std::string_view needed) const {
  for (const std::string& name : names) {
    if (has(name)) throw InputError(fmt::format("{} goes with {}", name, needed));
  }
}

}  // namespace porcheck::commands
