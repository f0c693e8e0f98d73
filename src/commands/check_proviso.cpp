// `check --proviso`, without an algorithm.
#include "commands/algorithm_options.hpp"
#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "report/pages.hpp"
#include "report/trial_report.hpp"

namespace porcheck::cli {

std::vector<Option> proviso_trial_options() {
  return grouped(
      "To check a proviso, alone or in --algorithm ample",
      {proviso_option(),
       {"--cycles", "",
        "With --proviso alone: demand a fully expanded state on every cycle even of a safety "
        "proviso"}});
}

Exit check_proviso(const Arguments& arguments) {
  jobs_from(arguments);
  const engine::Proviso proviso = proviso_from(arguments).value();
  const search::ProvisoQuestion question{
      proviso,
      is_for_safety(proviso) && !arguments.has("--cycles") ? search::Promise::reachable
                                                           : search::Promise::every_cycle,
      arguments.number("--states", 1, scheme::max_states).value_or(4),
      arguments.number("--ops", 1, scheme::max_ops).value_or(3), !arguments.has("--no-symmetry")};
  const search::ProvisoOutcome outcome = try_proviso(question, stop_from(arguments));
  Exhibits exhibits;
  if (outcome.witness) {
    const search::SavedGraph saved{proviso, question.promise, *outcome.witness};
    exhibits.files.push_back({"witness.json", report::witness_file(saved)});
    exhibits.make_pages = [saved] { return std::vector{report::graph_page(saved)}; };
  }
  return conclude(
      arguments, outcome.verdict,
      (arguments.has("--json") ? report::proviso_json : report::proviso_text)(question, outcome),
      {}, exhibits);
}

}  // namespace porcheck::cli
