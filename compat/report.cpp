// The released functions of report/ that take an Instance, or give JSON as text.
#include <nlohmann/json.hpp>

#include "report/automata/stutter_report.hpp"
#include "report/promela/verify_report.hpp"
#include "report/promela/verify_stream.hpp"
#include "report/schemes/check_report.hpp"
#include "report/schemes/explanation.hpp"
#include "report/schemes/instance_page.hpp"
#include "report/schemes/instance_text.hpp"
#include "report/schemes/shard_report.hpp"
#include "report/trials/trial_report.hpp"

// An adapter may use what today's header declares.
#include "compat/report/check_report.hpp"
#include "compat/report/explanation.hpp"
#include "compat/report/instance_text.hpp"
#include "compat/report/pages.hpp"
#include "compat/report/shard_report.hpp"
#include "compat/report/stutter_report.hpp"
#include "compat/report/trial_report.hpp"
#include "compat/report/verify_report.hpp"
#include "conversions/search.hpp"

namespace porcheck::report {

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

namespace as_in_0_4 {
namespace {

using instance::Judgement;
using scheme::Scheme;
using scheme::as_in_0_4::Instance;
using search::as_in_0_4::Outcome;

report::CheckFacts current_facts(const CheckFacts& facts) {
  report::CheckFacts result{facts.property, facts.stutter_invariant};
  for (const auto& [name, with_raw_claim, with_normal_form] : facts.algorithms)
    result.algorithms.push_back({name, with_raw_claim, with_normal_form});
  if (const auto& second = facts.second_opinion)
    result.second_opinion = {second->first, current(second->second)};
  return result;
}

report::Explanation current_hints(const Explanation& explanation) {
  report::Explanation result;
  for (const auto& [cell, choices] : explanation.choices) {
    std::vector<instance::AmpleChoice>& converted = result.choices[cell];
    for (const auto& [ops, broken, all_ops] : choices)
      converted.push_back({all_ops | scheme::Ops(ops.to_ullong()), broken});
  }
  if (const auto& smallest = explanation.smallest)
    result.smallest.emplace(*smallest ? std::optional(current(**smallest)) : std::nullopt);
  return result;
}

}  // namespace

std::string question_text(const Scheme& scheme, const search::Question& question,
                          const CheckFacts& facts) {
  return report::question_text(scheme, question, current_facts(facts));
}

std::string check_text(const Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const Outcome& outcome) {
  return report::check_text(scheme, question, current_facts(facts), current(outcome), {});
}

std::string check_json(const Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const Outcome& outcome) {
  return format_json(check_object(scheme, question, current_facts(facts), current(outcome), {}));
}

std::string explain_text(const Scheme& scheme, const Instance& instance,
                         const Judgement& judgement) {
  return report::explain_text(scheme, current(instance), judgement, {});
}

Json judgement_json(const Scheme& scheme, const Instance& instance, const Judgement& judgement) {
  return report::judgement_json(scheme, current(instance), judgement, {});
}

std::string explain_json(const Scheme& scheme, const Instance& instance,
                         const Judgement& judgement) {
  return format_json(judgement_json(scheme, instance, judgement));
}

std::string witness_file(const Scheme& scheme, const Instance& instance) {
  return report::witness_file(scheme, current(instance));
}

std::string error_json(const std::string& message) { return format_json({{"error", message}}); }

std::string undecided_json(const std::string& reason) {
  return format_json({{"verdict", "undecided"}, {"reason", reason}});
}

std::string operations_text(const Scheme& scheme, const Instance& instance) {
  return report::operations_text(scheme, current(instance), {});
}

Json operations_json(const Scheme& scheme, const Instance& instance) {
  return report::operations_json(scheme, current(instance), {});
}

std::string explanation_text(const Scheme& scheme, const Instance& instance,
                             const Judgement& judgement, const Explanation& explanation) {
  return report::explanation_text(scheme, current(instance), judgement, current_hints(explanation),
                                  {});
}

std::string explanation_json(const Scheme& scheme, const Instance& instance,
                             const Judgement& judgement, const Explanation& explanation) {
  return format_json(
      explanation_object(scheme, current(instance), judgement, current_hints(explanation), {}));
}

std::string describe_instance(const Scheme& scheme, const Instance& instance,
                              const Judgement& judgement) {
  return describe_instance(scheme, instance, judgement, {});
}

std::string describe_instance(const Scheme& scheme, const Instance& instance,
                              const Judgement& judgement, const Stop& stop) {
  return report::describe_instance(scheme, current(instance), judgement, stop);
}

std::vector<std::string> op_names(const Instance& instance, scheme::as_in_0_4::OpSet ops) {
  return names_among(current(instance), ops.to_ullong());
}

std::string ops_text(const Instance& instance, scheme::as_in_0_4::OpSet ops) {
  return set_text(current(instance), ops.to_ullong());
}

picture::Page instance_page(const Scheme& scheme, const Instance& instance,
                            const Judgement& judgement) {
  return instance_page(scheme, instance, judgement, {});
}

picture::Page instance_page(const Scheme& scheme, const Instance& instance,
                            const Judgement& judgement, const Stop& stop) {
  return report::instance_page(scheme, current(instance), judgement, stop);
}

}  // namespace as_in_0_4
}  // namespace porcheck::report
