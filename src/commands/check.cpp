#include "commands/check.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "commands/limits.hpp"
#include "os/output.hpp"

namespace porcheck::cli {
namespace {

std::vector<Option> size_options() {
  return grouped(
      "The sizes, for a scheme or a proviso alone",
      {{"--states", "N", "At most N program states (default 3), or states of a graph (default 4)"},
       {"--ops", "N", "At most N operations (default 2), or edges of a graph's state (default 3)"},
       {"--no-symmetry", "", "Search without shortcuts, as a cross-check"}});
}

std::vector<Option> edge_options() {
  return grouped(
      "The edges, for a scheme or an algorithm",
      {{"--edges", "N", "At most N edges of the program, or of all processes together"}});
}

Exit run_check(const Arguments& arguments, Warnings& warnings) {
  const bool of_proviso =
      arguments.has("--proviso") && !arguments.has("--algorithm") && !arguments.has("--scheme");
  const bool of_scheme = !of_proviso && arguments.one_of({"--scheme", "--algorithm"}) == "--scheme";
  if (!of_scheme) arguments.forbid(names_of(scheme_options()), "--scheme");
  if (of_scheme || of_proviso) arguments.forbid(names_of(algorithm_trial_options()), "--algorithm");
  if (of_scheme) arguments.forbid({"--proviso"}, "--algorithm, or stands alone");
  if (of_proviso) {
    for (const auto group : {property_options, edge_options})
      arguments.forbid(names_of(group()), "--scheme or --algorithm");
  }
  if (!of_proviso) arguments.forbid({"--cycles"}, "--proviso alone");
  if (of_proviso) return check_proviso(arguments);
  if (of_scheme) return check_scheme(arguments, warnings);
  arguments.forbid(
      names_of(size_options()),
      "--scheme or --proviso alone; --algorithm takes --processes, --locations and --edges");
  return check_algorithm(arguments, warnings);
}

}  // namespace

Stop with_grace(const Stop& stop) {
  constexpr std::chrono::milliseconds grace(500);
  return stop.reason() ? Stop{.deadline = Stop::Clock::now() + grace} : stop;
}

bool confirm_in_time(const std::function<void()>& confirm, Warnings& warnings) {
  try {
    confirm();
    return true;
  } catch (const LimitReached& limit) {
    warnings.add(fmt::format(
        "the second check of the counterexample, by the search engine of verify, ended early: {}",
        limit.what()));
    return false;
  }
}

Exit conclude(const Arguments& arguments, search::Verdict verdict, const std::string& report,
              const Warnings& warnings, const Exhibits& exhibits) {
  const Stop stop = stop_from(arguments);
  // One output that fails must not cost the others.
  const bool printed = saved([&] { print_answer(arguments, report, warnings); });
  const std::optional<std::string> folder = arguments.text("--out");
  for (const OutputFile& file : exhibits.files) {
    if (folder &&
        !saved([&] { write_file(std::filesystem::path(*folder) / file.name, file.content, stop); }))
      return Exit::bad_input;
  }
  if (exhibits.make_pages && !save_pages(arguments, exhibits.make_pages)) return Exit::bad_input;
  if (!printed) return Exit::bad_input;
  return verdict == search::Verdict::counterexample ? Exit::refuted
         : verdict == search::Verdict::undecided    ? Exit::undecided
                                                    : Exit::holds;
}

Command check_command() {
  std::vector<Option> options{
      {"--out", "DIR", "Save the counterexample in DIR, with pictures and report.html"},
      html_option(),
      jobs_option(),
      timeout_option(),
      json_option()};
  for (const auto group : {scheme_options, algorithm_trial_options, proviso_trial_options,
                           property_options, size_options, edge_options}) {
    for (Option& option : group()) options.push_back(std::move(option));
  }
  return {"check",
          "Search small programs for a counterexample to a scheme, an algorithm or a proviso",
          "check --scheme v0 --automaton b1 --states 2 --ops 2", std::move(options),
          [](const Arguments& arguments) { return run_with_warnings(arguments, run_check); }};
}

}  // namespace porcheck::cli
