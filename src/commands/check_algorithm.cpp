// `check --algorithm`.
#include <fmt/core.h>

#include <atomic>
#include <limits>

#include "commands/algorithm_options.hpp"
#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "commands/timed_progress.hpp"
#include "report/pages.hpp"
#include "report/trial_report.hpp"

namespace porcheck::cli {
namespace {

// The most edges that take seconds: each further letter, and a class of automata, costs one.
std::size_t default_edges(const search::Property& property) {
  const auto* automaton = std::get_if<buchi::LetterAutomaton>(&property);
  const std::size_t letters = automaton != nullptr
                                  ? search::distinct_letters(*automaton).size()
                                  : std::get<search::ClassBounds>(property).letters + 2;
  return letters <= 2 ? 4 : letters <= 4 ? 3 : 2;
}

search::AlgorithmOutcome try_with_progress(const search::Defendant& defendant,
                                           const search::AlgorithmQuestion& question,
                                           const Stop& stop) {
  std::atomic<std::size_t> runs = 0;
  const TimedProgress progress([&] {
    return fmt::format("{} runs on networks of up to {} processes and {} edges", runs.load(),
                       question.bounds.processes, question.bounds.edges);
  });
  return try_algorithm(
      [&](auto&&... given) {
        runs.fetch_add(1, std::memory_order_relaxed);
        return defendant(given...);
      },
      question, stop);
}

}  // namespace

std::vector<Option> algorithm_trial_options() {
  return grouped("To check an algorithm",
                 {{"--algorithm", "ample|twophase", "Put an algorithm of verify on trial"},
                  cache_option(),
                  raw_claim_option(),
                  {"--processes", "N", "With --algorithm: at most N processes"},
                  {"--locations", "N", "With --algorithm: at most N locations in a process"},
                  {"--random", "N", "With --algorithm: try N random networks instead of all"},
                  {"--seed", "N", "With --random (default 1)"}});
}

Exit check_algorithm(const Arguments& arguments, Warnings& warnings) {
  using engine::Reduction;
  constexpr std::size_t most = std::numeric_limits<std::int64_t>::max();
  if (!arguments.has("--random")) arguments.forbid({"--seed"}, "--random");
  const Stop stop = stop_from(arguments);
  const NamedProperty named = property_from(arguments, stop, 2, warnings);
  const auto tries = arguments.number("--random", 1, most);
  report::AlgorithmReport report{
      algorithm_from(
          arguments,
          arguments.choice<Reduction>(
              "--algorithm", {{"ample", Reduction::ample}, {"twophase", Reduction::twophase}}),
          false, false),
      {named.property,
       {arguments.number("--processes", 1, search::max_network_processes).value_or(tries ? 3 : 2),
        arguments.number("--locations", 1, search::max_network_locations)
            .value_or(tries                      ? 6
                      : arguments.has("--class") ? 2
                                                 : 3),
        arguments.number("--edges", 1, 256).value_or(tries ? 14 : default_edges(named.property))},
       arguments.has("--raw-claim"),
       tries ? std::optional(
                   search::RandomSearch{*tries, arguments.number("--seed", 0, most).value_or(1)})
             : std::nullopt,
       jobs_from(arguments)},
      named.facts.property};
  report.outcome = try_with_progress(search::engine_with(report.algorithm), report.question, stop);
  Exhibits exhibits;
  if (const auto& witness = report.outcome.witness) {
    report.was_tried_in_promela = confirm_in_time(
        [&] {
          report.reproduces_in_promela = reproduces_in_promela(
              *witness, report.algorithm, report.question.raw_claim, with_grace(stop));
        },
        warnings);
    const search::SavedNetwork saved{report.algorithm, report.question.raw_claim, *witness};
    exhibits = {{{"witness.json", report::witness_file(saved)},
                 {"model.pml", report::network_model(saved)}},
                [saved] { return std::vector{report::network_page(saved)}; }};
  }
  return conclude(
      arguments, report.outcome.verdict,
      (arguments.has("--json") ? report::algorithm_json : report::algorithm_text)(report), warnings,
      exhibits);
}

}  // namespace porcheck::cli
