#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <filesystem>

#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "commands/timed_progress.hpp"
#include "report/weaken_report.hpp"
#include "scheme/loading.hpp"
#include "support/shipped.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

// Also names each listed variant after its file, which is where its witness says to look.
Exhibits name_variants(std::vector<weaken::Variant>& variants,
                       const std::vector<weaken::Finding>& findings, const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("--out").value_or("");
  const std::vector<std::string> names = report::variant_names(variants, findings);
  Exhibits exhibits;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (!findings[at].is_listed()) continue;
    weaken::Variant& variant = variants[at];
    variant.scheme.name = folder / (names[at] + ".por");
    exhibits.files.push_back({names[at] + ".por", variant.text});
    if (const auto& found = findings[at].counterexample) {
      exhibits.files.push_back(
          {names[at] + ".json", report::witness_file(variant.scheme, found->instance)});
    }
  }
  return exhibits;
}

// A refuted variant is what the command is for, and so is no failure.
search::Verdict overall_verdict(const std::vector<weaken::Finding>& findings) {
  if (findings[0].counterexample) return search::Verdict::counterexample;
  const bool is_cut_short = std::ranges::any_of(findings, [](const weaken::Finding& finding) {
    return finding.stopped &&
           (finding.is_listed() || finding.standing == weaken::Standing::original);
  });
  return is_cut_short ? search::Verdict::undecided : search::Verdict::sound_within_bounds;
}

Exit run_weaken(const Arguments& arguments, Warnings& warnings) {
  const Stop stop = stop_from(arguments);
  const Source source = read_shipped_or_file(
      Shelf::schemes, arguments.text(arguments.one_of({"--scheme"})).value(), stop);
  scheme::Scheme scheme = scheme::read_scheme(source, stop);
  warnings.add_all(scheme.warnings);
  adjust_conditions(scheme, arguments.all("--drop"), arguments.all("--require"));
  const SchemeQuestion named = question_from(scheme, arguments, stop, warnings);
  weaken::Derivation derivation = weaken::derive(source, scheme, stop);
  if (!derivation.is_complete)
    warnings.add("a condition has too many variants; those deep in its definitions are left out");
  std::vector<weaken::Finding> findings;
  {
    std::atomic<std::size_t> level = 1;
    const TimedProgress progress([&] {
      return fmt::format("{}, at {} of {} program states",
                         counted(derivation.variants.size() - 1, "variant"), level.load(),
                         named.question.states);
    });
    findings =
        survey(derivation, named.question, stop, [&](std::size_t states) { level = states; });
  }
  const Exhibits exhibits = name_variants(derivation.variants, findings, arguments);
  const report::WeakenResult result{scheme, named.question, named.facts, derivation.variants,
                                    findings};
  return conclude(arguments, overall_verdict(findings),
                  arguments.has("--json") ? weaken_json(result) : weaken_text(result), warnings,
                  exhibits);
}

}  // namespace

Command weaken_command() {
  std::vector<Option> options{{"--out", "DIR", "Save each variant and its witness in DIR"},
                              jobs_option(),
                              timeout_option(),
                              json_option()};
  const auto add = [&](const std::string& heading, std::vector<Option> group) {
    for (Option& option : grouped(heading, std::move(group))) options.push_back(std::move(option));
  };
  std::vector<Option> of_scheme = scheme_options();
  std::erase_if(of_scheme, [](const Option& option) {
    return !is_one_of(
        option.name, {"--scheme", "--drop", "--require", "--deterministic", "--bound", "--engine"});
  });
  add("The scheme", std::move(of_scheme));
  add("The property", property_options());
  add("The sizes", {{"--states", "N", "At most N program states (default 3)"},
                    {"--ops", "N", "At most N operations (default 2)"},
                    {"--edges", "N", "At most N edges of the program"},
                    {"--no-symmetry", "", "Search without shortcuts, as a cross-check"}});
  return {"weaken", "Derive weaker variants of a scheme's conditions, and check each",
          "weaken --scheme offline --automaton b3 --states 3 --ops 2", std::move(options),
          [](const Arguments& arguments) { return run_with_warnings(arguments, run_weaken); }};
}

}  // namespace porcheck::cli
