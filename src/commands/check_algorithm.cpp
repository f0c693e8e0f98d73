// `check --algorithm`.
#include <fmt/core.h>

#include <atomic>
#include <nlohmann/json.hpp>

#include "commands/algorithm_options.hpp"
#include "commands/check_kinds.hpp"
#include "commands/progress.hpp"
#include "report/trials/trial_pages.hpp"
#include "report/trials/trial_report.hpp"

namespace porcheck::commands {
namespace {

// The most edges that take seconds: each further letter, and a class of automata, costs one.
std::size_t default_edges(const search::Property& property) {
  const auto* automaton = std::get_if<buchi::LetterAutomaton>(&property);
  const std::size_t letters = automaton != nullptr
                                  ? trials::distinct_letters(*automaton).size()
                                  : std::get<search::ClassBounds>(property).letters + 2;
  return letters <= 2 ? 4 : letters <= 4 ? 3 : 2;
}

trials::AlgorithmOutcome try_with_progress(const trials::Defendant& defendant,
                                           const trials::AlgorithmQuestion& question,
                                           const Context& context) {
  std::atomic<std::size_t> runs = 0;
  const TimedProgress progress(context, [&] {
    return fmt::format("{} runs on networks of up to {} processes and {} edges", runs.load(),
                       question.bounds.processes, question.bounds.edges);
  });
  return try_algorithm(
      [&](auto&&... given) {
        runs.fetch_add(1, std::memory_order_relaxed);
        return defendant(given...);
      },
      question, context.stop);
}

}  // namespace

report::AlgorithmReport check_algorithm(const CheckRequest& request, const Given& given,
                                        Context& context) {
  constexpr std::size_t max_network_edges = 256;
  const std::optional<std::size_t>& tries = request.random;
  if (!tries) given.forbid({"--seed"}, "--random");
  if (request.algorithm.reduction == engine::Reduction::none)
    fail_choice("--algorithm", "none", {"ample", "twophase"});
  const NamedProperty named = property_from(request.property, 2, context);
  const std::size_t edges =
      request.bounds.edges.value_or(tries ? 14 : default_edges(named.property));
  report::AlgorithmReport report{
      algorithm_from(request.algorithm, given, false, false),
      {named.property,
       {request.processes.value_or(tries ? 3 : 2),
        request.locations.value_or(tries                              ? 6
                                   : request.property.automaton_class ? 2
                                                                      : 3),
        within("--edges", edges, 1, max_network_edges)},
       request.algorithm.raw_claim,
       tries ? std::optional(trials::RandomSearch{*tries, request.seed.value_or(1)}) : std::nullopt,
       context.jobs},
      named.facts.property};
  report.outcome =
      try_with_progress(trials::engine_with(report.algorithm), report.question, context);
  if (const auto& witness = report.outcome.witness) {
    report.was_tried_in_promela = confirm_in_time(
        [&] {
          report.reproduces_in_promela = reproduces_in_promela(
              *witness, report.algorithm, report.question.raw_claim, with_grace(context.stop));
        },
        context);
  }
  return report;
}

Views views_of_kind(const report::AlgorithmReport& report, const CheckRequest&,
                    const Context& context) {
  Views views = with_warnings(
      verdict_of(report.outcome.verdict), [&] { return algorithm_text(report); },
      [&] { return algorithm_object(report); }, context);
  if (!report.outcome.witness) return views;
  const trials::SavedNetwork saved{report.algorithm, report.question.raw_claim,
                                   *report.outcome.witness};
  views.files = [saved] {
    return std::vector<OutputFile>{{"witness.json", report::witness_file(saved)},
                                   {"model.pml", report::network_model(saved)}};
  };
  views.pages = [saved] { return std::vector{report::network_page(saved)}; };
  return views;
}

}  // namespace porcheck::commands
