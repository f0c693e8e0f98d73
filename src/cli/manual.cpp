// The man page and the completion script, made from the table of commands.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/command.hpp"
#include "os/output.hpp"
#include "support/shipped.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (const char c : text)
    result += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
  return result;
}

std::string man_page() {
  std::string page =
      ".TH PORCHECK 1 \"\" \"porcheck " PORCHECK_VERSION
      "\"\n.SH NAME\nporcheck \\- a bounded soundness checker for partial-order reduction\n"
      ".SH SYNOPSIS\n.B porcheck\n.I command\n.RI [ options ]\n.SH COMMANDS\n";
  for (const Command& command : all_commands()) {
    page += fmt::format(".SS {}\n{}. For example:\n.IP\n.B {}\n", command.name,
                        roff(command.summary), roff("porcheck " + command.example));
    std::string group;
    for (const commands::Option& option : command.options) {
      if (option.group != group) page += fmt::format(".PP\n.I {}\n", roff(option.group));
      group = option.group;
      page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(option.name),
                          option.name[0] == '-' ? roff(option.value) : "", roff(option.help));
    }
  }
  return page +
         ".SH EXIT STATUS\n0 holds within the bounds, 1 refuted, 2 bad input, 3 undecided, 4 "
         "internal disagreement.\n"
         ".SH SEE ALSO\nThe manual and the tutorial are in share/doc/porcheck under the "
         "installation's prefix.\n";
}

std::string completion_script() {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names.push_back(command.name);
    std::vector<std::string> flags{"--help"};
    for (const commands::Option& option : command.options) {
      if (option.name[0] != '-') continue;
      flags.push_back(option.name);
      std::string words = option.value;
      std::replace(words.begin(), words.end(), '|', ' ');
      if (option.value == "NAME|FILE") {
        words =
            join(shipped_names(option.name == "--scheme" ? Shelf::schemes : Shelf::automata), " ");
      } else if (words == option.value) {
        continue;
      }
      cases += fmt::format("    '{} {} '*) words='{}' ;;\n", command.name, option.name, words);
    }
    cases += fmt::format("    '{} '*' '-*) words='{}' ;;\n", command.name, join(flags, " "));
  }
  return fmt::format(R"(_porcheck() {{
  local words=
  case "${{COMP_WORDS[1]}} $3 $2" in
{}  esac
  ((COMP_CWORD > 1)) || words='{} --help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _porcheck porcheck
)",
                     cases, join(names, " "));
}

}  // namespace

Command manual_command() {
  using Maker = std::string (*)();
  const auto maker = std::make_shared<std::optional<Maker>>();
  return {{"manual",
           "Print the man page, or completion for bash",
           "manual --to man | man -l -",
           {{"--to", "man|bash", "Which of them (default man)",
             commands::choice<Maker>(*maker, {{"man", man_page}, {"bash", completion_script}})}}},
          [maker] {
            print_text(maker->value_or(man_page)());
            return Exit::holds;
          }};
}

}  // namespace porcheck::cli
