// The released functions of report/ that no command needs.
#include <nlohmann/json.hpp>

#include "report/check_report.hpp"
#include "report/explanation.hpp"
#include "report/pages.hpp"
#include "report/promela/verify_stream.hpp"
#include "report/schemes/detailed_reports.hpp"
#include "report/schemes/instance_page.hpp"
#include "report/shard_report.hpp"
#include "report/stutter_report.hpp"
#include "report/trial_report.hpp"
#include "report/verify_report.hpp"

namespace porcheck::report {

std::string check_json(const scheme::Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const search::Outcome& outcome) {
  return format_json(check_object(scheme, question, facts, outcome, {}));
}

std::string explain_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement) {
  return format_json(judgement_json(scheme, instance, judgement));
}

std::string explanation_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation) {
  return format_json(explanation_object(scheme, instance, judgement, explanation, {}));
}

std::string error_json(const std::string& message) { return format_json({{"error", message}}); }

std::string undecided_json(const std::string& reason) {
  return format_json({{"verdict", "undecided"}, {"reason", reason}});
}

std::string shard_json(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped) {
  return format_json(shard_object(result, file, stopped));
}

std::string merge_json(const search::ShardResult& any, const search::Merged& merged) {
  return format_json(merge_object(any, merged));
}

std::string algorithm_json(const AlgorithmReport& report) {
  return format_json(algorithm_object(report));
}

std::string network_json(bool full_finds, bool algorithm_finds) {
  return format_json(network_object(full_finds, algorithm_finds));
}

std::string proviso_json(const trials::ProvisoQuestion& question,
                         const trials::ProvisoOutcome& outcome) {
  return format_json(proviso_object(question, outcome));
}

std::string graph_json(const trials::SavedGraph& saved) { return format_json(graph_object(saved)); }

std::string story_json(const promela::Story& story) {
  std::string text;
  write_story_json(story, kept_events(story), [&](std::string_view piece) { text += piece; });
  return text;
}

std::string verify_json(const std::vector<promela::Result>& results) {
  std::string text;
  write_verify_json(results, std::nullopt, {}, [&](std::string_view piece) { text += piece; });
  return text;
}

std::string stutter_json(const std::vector<StutterFindings>& all) {
  return format_json(stutter_object(all));
}

picture::Page instance_page(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const instance::Judgement& judgement) {
  return instance_page(scheme, instance, judgement, {});
}

}  // namespace porcheck::report
