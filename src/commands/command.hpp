// What a command declares, and what it gets. Only parser.cpp sees CLI11.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/stop.hpp"

namespace porcheck::cli {

enum class Exit { holds = 0, refuted = 1, bad_input = 2, undecided = 3, disagreement = 4 };

struct Option {
  std::string name;   // "--states", or a word for a positional argument
  std::string value;  // its name in the help; empty for a flag
  std::string help;
  bool repeatable = false;
  std::string group;  // its heading in the help; empty for the general one
};

std::vector<Option> grouped(const std::string& heading, std::vector<Option> options);
std::vector<std::string> names_of(const std::vector<Option>& options);

template <class T>
using Choices = std::vector<std::pair<std::string, T>>;

class Arguments {
 public:
  // A value for each use of each option; an empty string for a flag.
  explicit Arguments(std::map<std::string, std::vector<std::string>> values)
      : values_(std::move(values)) {}

  const std::vector<std::string>& all(const std::string& name) const { return values_.at(name); }
  bool has(const std::string& name) const { return !all(name).empty(); }
  std::optional<std::string> text(const std::string& name) const;
  std::optional<std::size_t> number(const std::string& name, std::size_t least,
                                    std::size_t most) const;

  template <class T>
  std::optional<T> choice(const std::string& name, const Choices<T>& choices) const {
    if (!has(name)) return std::nullopt;
    std::vector<std::string> words;
    for (const auto& [word, value] : choices) {
      if (word == text(name)) return value;
      words.push_back(word);
    }
    fail_choice(name, words);
  }

  // The one of these that was given; it is an error to give none or several.
  std::string one_of(const std::vector<std::string>& names) const;
  // It is an error to give any of `names`, which make sense only with `needed`.
  void forbid(const std::vector<std::string>& names, std::string_view needed) const;

 private:
  [[noreturn]] void fail_choice(const std::string& name,
                                const std::vector<std::string>& words) const;

  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options;
  Exit (*run)(const Arguments&);
};

Command check_command();
Command merge_command();
Command weaken_command();
Command explain_command();
Command serve_command();
Command verify_command();
Command simulate_command();
Command replay_command();
Command stutter_command();
Command audit_command();
Command normalize_command();
Command convert_command();
Command manual_command();
std::vector<Command> all_commands();

// Runs the command line and reports every error.
Exit run(int argc, const char* const* argv);

}  // namespace porcheck::cli
