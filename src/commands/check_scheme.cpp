// `check --scheme`.
#include <fmt/core.h>

#include <atomic>
#include <filesystem>

#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "commands/timed_progress.hpp"
#include "os/output.hpp"
#include "os/parallel.hpp"
#include "report/pages.hpp"
#include "report/statistics.hpp"
#include "report/within_limits.hpp"
#include "scheme/loading.hpp"
#include "search/cases.hpp"
#include "search/engines.hpp"
#include "support/text.hpp"
#include "trials/lost_run_export.hpp"

namespace porcheck::cli {
namespace {

[[noreturn]] void save_dispute(const search::DisputedInstance& dispute,
                               const scheme::Scheme& scheme, const Arguments& arguments) {
  const auto path =
      std::filesystem::path(arguments.text("--out").value_or(".")) / "porcheck-disagreement.json";
  const std::string file = report::witness_file(scheme, dispute.instance);
  if (!saved([&] { write_file(path, file); }))
    throw Disagreement(fmt::format("{}; the instance is\n{}", dispute.what(), file));
  throw Disagreement(fmt::format("{}; the instance is saved in {}", dispute.what(), path.string()));
}

void for_each_size(const scheme::Scheme& scheme, const search::Question& question,
                   const std::filesystem::path& folder, const Stop& stop,
                   void (*write)(const search::Query&, const std::string& stem, const Stop&)) {
  const auto spaces = search::spaces_of(question);
  for_each_case(spaces.size(), question.jobs, stop, [&](std::size_t at, const Stop& own) {
    const scheme::Space& space = spaces[id_at<search::SpaceId>(at)];
    write({scheme, goal_with(scheme, scheme.refuted), space}, folder / search::name_of(space), own);
  });
}

std::vector<OutputFile> files_of(const scheme::Scheme& scheme, const search::Outcome& outcome) {
  std::vector<OutputFile> files;
  for (std::size_t i = 0; i < outcome.counterexamples.size(); ++i) {
    const scheme::Instance& instance = outcome.counterexamples[i].instance;
    const std::string number = i == 0 ? "" : fmt::format("-{}", i + 1);
    files.push_back({"witness" + number + ".json", report::witness_file(scheme, instance)});
    if (const auto model = search::promela_model(scheme, outcome.counterexamples[i]))
      files.push_back({"model" + number + ".pml", *model});
  }
  return files;
}

std::vector<picture::Page> pages_of(const scheme::Scheme& scheme, const search::Outcome& outcome,
                                    const Stop& stop) {
  constexpr std::size_t most_drawn = 200;
  const std::size_t count = outcome.counterexamples.size();
  if (count > most_drawn) warn(fmt::format("only the first {} instances are drawn", most_drawn));
  std::vector<picture::Page> pages;
  for (std::size_t i = 0; i < std::min(count, most_drawn); ++i) {
    const auto& [instance, judgement] = outcome.counterexamples[i];
    picture::Page page = report::instance_page(scheme, instance, judgement, stop);
    if (count > 1) page.title += fmt::format(" ({} of {})", i + 1, count);
    pages.push_back(i == 0 ? std::move(page) : numbered(std::move(page), i + 1));
  }
  return pages;
}

}  // namespace

std::vector<Option> scheme_options() {
  return grouped(
      "To check a scheme",
      {{"--scheme", "NAME|FILE", "The scheme: v0, v1, offline, another shipped one, or a file"},
       {"--drop", "CONDITION", "Leave out a condition", true},
       {"--require", "CONDITION", "Require an optional condition, such as C3dfs", true},
       {"--deterministic", "", "Search only programs whose operations are deterministic"},
       {"--bound", "SORT=N", "At most N values of a sort that the scheme declares (default 2)",
        true},
       {"--min-states", "N", "Skip programs with fewer than N states"},
       {"--stats", "", "Say for each size how long it took, and which shortcut applied"},
       {"--engine", "sat|enum", "How to search (default sat)"},
       {"--all", "N", "List up to N counterexamples, no two isomorphic"},
       {"--cross-validate", "", "Ask the other engine too, within the bounds that it can reach"},
       {"--shard", "I/N", "Search share I of N, save its result in --out, and resume from there"},
       {"--dimacs", "DIR", "Write the question as CNF, a file for each size"},
       {"--proof", "DIR",
        "If there is no counterexample, write the CNF and DRAT proof of each size, or of each case "
        "of a shard"}});
}

Exit check_scheme(const Arguments& arguments, Warnings& warnings) {
  constexpr std::size_t max_listed = 100'000;
  const Stop stop = stop_from(arguments);
  scheme::Scheme scheme = scheme::load_scheme(arguments.text("--scheme").value(), stop);
  warnings.add_all(scheme.warnings);
  adjust_conditions(scheme, arguments.all("--drop"), arguments.all("--require"));
  SchemeQuestion named = question_from(scheme, arguments, stop, warnings);
  named.question.counterexamples = arguments.number("--all", 1, max_listed).value_or(1);
  // Each counterexample is reported with all of them, even after the time is up.
  constexpr std::size_t max_names_in_list = 256;
  if (named.question.counterexamples > 1 &&
      scheme.conditions.size() + scheme.logic.signature.unknowns.size() > max_names_in_list) {
    throw InputError(
        fmt::format("with --all, the limit is {} conditions and unknowns", max_names_in_list));
  }
  named.question.min_states =
      arguments.number("--min-states", 1, named.question.states).value_or(1);
  if (named.question.min_states > 1)
    arguments.forbid({"--cross-validate"}, "a search from 1 state on");
  search::Notebook notebook;
  search::Question watched = named.question;
  watched.notebook = &notebook;
  const search::Question& question = named.question;
  if (arguments.has("--shard"))
    return check_shard(arguments, scheme, question, named.facts, stop, warnings);
  if (const auto folder = arguments.text("--dimacs")) {
    for_each_size(scheme, question, *folder, stop,
                  [](const search::Query& query, const std::string& stem, const Stop& own) {
                    write_file(stem + ".cnf", exact_dimacs(query, own));
                  });
  }
  search::Outcome outcome;
  try {
    std::atomic<std::size_t> cases_done = 0;
    std::atomic<std::size_t> cases = 0;
    std::optional<TimedProgress> progress;
    progress.emplace([&] {
      return fmt::format("size {}, {} of {} cases done", notebook.current_size(), cases_done.load(),
                         cases.load());
    });
    outcome = search::check(scheme, watched, stop, [&](std::size_t done, std::size_t all) {
      cases_done = done;
      cases = all;
    });
    progress.reset();
    if (!outcome.counterexamples.empty()) {
      confirm_in_time(
          [&] {
            named.facts.algorithms =
                run_algorithms(scheme, outcome.counterexamples[0], with_grace(stop));
          },
          warnings);
    }
    if (const auto folder = arguments.text("--proof");
        folder && outcome.verdict == search::Verdict::sound_within_bounds) {
      progress.emplace([] { return "writing the proofs"; });
      for_each_size(scheme, question, *folder, stop, search::write_refutation);
    }
    if (arguments.has("--cross-validate"))
      named.facts.second_opinion = ask_other_engine(scheme, question, outcome, stop);
  } catch (const search::DisputedInstance& dispute) {
    save_dispute(dispute, scheme, arguments);
  }
  const Stop details = with_grace(stop);
  Exhibits exhibits;
  if (outcome.verdict == search::Verdict::counterexample) {
    if (arguments.has("--out")) exhibits.files = files_of(scheme, outcome);
    exhibits.make_pages = [&] { return pages_of(scheme, outcome, details); };
  }
  const bool as_json = arguments.has("--json");
  std::string answer = as_json
                           ? report::check_json(scheme, question, named.facts, outcome, details)
                           : report::check_text(scheme, question, named.facts, outcome, details);
  if (arguments.has("--stats")) {
    answer = (as_json ? report::json_with_statistics : report::text_with_statistics)(
        answer, notebook.statistics(search::spaces_of(question)));
  }
  return conclude(arguments, outcome.verdict, answer, warnings, exhibits);
}

}  // namespace porcheck::cli
