#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>
#include <sstream>

#include "cli/command.hpp"
#include "cli/process.hpp"
#include "commands/spin_hints.hpp"
#include "os/output.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

using commands::hint_for_flag;
using commands::Option;

// CLI11 splits a word such as [a,b], and takes ++ for the end of a command. Such a word gets a NUL
// at its end while it is parsed, which no real argument can have.
std::string shielded(std::string word) {
  if (word.ends_with(']') || word == "++") word += '\0';
  return word;
}

std::vector<std::string> unshielded(std::vector<std::string> words) {
  for (std::string& word : words) std::erase(word, '\0');
  return words;
}

// A formula or a number may begin with a minus sign too.
bool looks_like_option(std::string_view word, const Command& command) {
  const std::string_view name = word.substr(0, word.find('='));
  if (name.find_first_of(" <>()") != std::string_view::npos) return false;
  return word.starts_with("--") || word == "-h" ||
         std::ranges::any_of(command.options, [&](const Option& option) {
           return option.name.starts_with('-') && word.starts_with(option.name);
         });
}

// CLI11 would take whatever comes next for the value, even after `--out=`.
void expect_values(const Command& command, std::span<const char* const> words) {
  for (std::size_t at = 0; at < words.size() && words[at] != std::string_view("--"); ++at) {
    const std::string_view word = words[at];
    for (const Option& option : command.options) {
      if (option.value.empty() || !option.name.starts_with('-')) continue;
      const bool is_long = option.name.starts_with("--");
      if (is_long && word == option.name + "=")
        throw InputError(fmt::format("{} needs a value, {}", option.name, option.value));
      if (word != option.name || ++at == words.size()) continue;
      if (looks_like_option(words[at], command)) {
        throw InputError(
            fmt::format("{0} needs a value, {1}, before {2}; if that is the value, write {0}{3}{2}",
                        option.name, option.value, words[at], is_long ? "=" : ""));
      }
    }
  }
}

void declare(CLI::App& app, const Command& command) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary);
  sub->footer("Example:\n  porcheck " + command.example);
  for (const Option& option : command.options) {
    const bool is_flag = option.value.empty();
    CLI::Option* added = is_flag ? sub->add_flag(option.name) : sub->add_option(option.name);
    added->description(option.help);
    if (!option.group.empty()) added->group(option.group);
    if (is_flag) {
      added->disable_flag_override();
      continue;
    }
    added->type_name(option.value);
    added->expected(1);
    if (option.field.repeatable) added->take_all();
    if (option.field.repeatable && added->get_positional()) added->allow_extra_args();
  }
}

void set_options(const CLI::App& parsed, const Command& command) {
  for (const Option& option : command.options) {
    if (parsed.get_option(option.name)->results().size() > 1 && !option.field.repeatable)
      throw InputError(fmt::format("{} is given more than once", option.name));
  }
  for (const std::string& extra : unshielded(parsed.remaining())) {
    if (extra == "--") continue;
    const std::string hint =
        is_one_of(command.name, {"verify", "replay", "simulate"}) ? hint_for_flag(extra) : "";
    throw InputError(
        fmt::format("{} does not take '{}'{}", command.name, extra,
                    hint.empty() ? suggestion(extra, names_of(command.options)) : hint));
  }
  for (const Option& option : command.options) {
    for (const std::string& word : unshielded(parsed.get_option(option.name)->results()))
      option.field.set(option.name, word);
  }
}

Exit dispatch(int argc, const char* const* argv) {
  const std::vector<Command> all = all_commands();
  CLI::App app("A bounded soundness checker for partial-order reduction.", "porcheck");
  app.allow_extras();
  app.require_subcommand(0, 1);
  app.set_version_flag("--version", "porcheck " PORCHECK_VERSION);
  app.footer(
      "Exit status: 0 holds, 1 refuted, 2 bad input, 3 undecided, 4 internal disagreement.\n\n"
      "Example:\n  porcheck " +
      all[0].example);
  const std::span<const char* const> words(argv, static_cast<std::size_t>(argc));
  for (const Command& command : all) {
    declare(app, command);
    if (argc > 1 && command.name == words[1]) expect_values(command, words.subspan(2));
  }
  std::vector<std::string> backwards;
  for (int at = argc - 1; at > 0; --at) backwards.push_back(shielded(argv[at]));
  try {
    app.parse(backwards);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_text(text.str());
    return Exit::holds;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  std::vector<std::string> names;
  for (const Command& command : all) {
    if (app.got_subcommand(command.name) && app.remaining().empty()) {
      set_options(*app.get_subcommand(command.name), command);
      return command.run();
    }
    names.push_back(command.name);
  }
  if (app.remaining().empty())
    throw InputError(fmt::format("give a command: {}; see --help", join(names, ", ")));
  const std::string word = unshielded(app.remaining())[0];
  const std::string hint = word.ends_with(".pml")
                               ? "; `simulate MODEL` runs a model, and `verify MODEL` checks it"
                               : hint_for_flag(word);
  throw InputError(
      fmt::format("unknown command '{}'{}", word, hint.empty() ? suggestion(word, names) : hint));
}

// `help COMMAND` is `COMMAND --help`.
Exit dispatch_or_help(int argc, const char* const* argv) {
  if (argc < 2 || argv[1] != std::string_view("help")) return dispatch(argc, argv);
  std::vector<const char*> words(argv, argv + argc);
  words.erase(words.begin() + 1);
  words.push_back("--help");
  return dispatch(argc, words.data());
}

}  // namespace

Exit run(int argc, const char* const* argv) {
  try {
    prepare_process();
    return dispatch_or_help(argc, argv);
  } catch (const std::exception&) {
    return report_failure(std::count(argv, argv + argc, std::string_view("--json")) != 0);
  }
}

}  // namespace porcheck::cli
