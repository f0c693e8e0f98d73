// `check --proviso`, without an algorithm.
#include <nlohmann/json.hpp>

#include "commands/check_kinds.hpp"
#include "report/trials/trial_pages.hpp"
#include "report/trials/trial_report.hpp"

namespace porcheck::commands {

ProvisoResult check_proviso(const CheckRequest& request, const Context& context) {
  const engine::Proviso proviso = request.algorithm.proviso.value();
  const trials::ProvisoQuestion question{
      proviso,
      is_for_safety(proviso) && !request.cycles ? trials::Promise::reachable
                                                : trials::Promise::every_cycle,
      request.bounds.states.value_or(4), request.bounds.ops.value_or(3),
      !request.bounds.no_symmetry};
  return {question, try_proviso(question, context.stop)};
}

Views views_of_kind(const ProvisoResult& result, const CheckRequest&, const Context& context) {
  Views views = with_warnings(
      verdict_of(result.outcome.verdict),
      [&] { return report::proviso_text(result.question, result.outcome); },
      [&] { return report::proviso_object(result.question, result.outcome); }, context);
  if (!result.outcome.witness) return views;
  const trials::SavedGraph saved{result.question.proviso, result.question.promise,
                                 *result.outcome.witness};
  views.files = [saved] {
    return std::vector<OutputFile>{{"witness.json", report::witness_file(saved)}};
  };
  views.pages = [saved] { return std::vector{report::graph_page(saved)}; };
  return views;
}

}  // namespace porcheck::commands
