#include "report/trials/trial_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/schemes/check_report.hpp"
#include "support/text.hpp"
#include "trials/promela_export.hpp"

namespace porcheck::report {
namespace {

std::string options_text(const engine::Algorithm& algorithm, bool raw_claim) {
  const std::string choice =
      algorithm.reduction == engine::Reduction::twophase
          ? fmt::format("--por twophase --cache {}",
                        engine::caching_names.at(index(algorithm.caching)).first)
          : fmt::format("--por ample --proviso {}", name_of(algorithm.proviso));
  return choice + (raw_claim ? " --raw-claim" : "");
}

std::string list(const engine::Keys& states, std::string_view separator) {
  std::vector<std::string> names;
  for (const engine::Key state : states) names.push_back(std::to_string(index(state)));
  return join(names, separator);
}

const char* promise_text(trials::Promise promise) {
  return promise == trials::Promise::every_cycle
             ? "every cycle has a fully expanded state"
             : "a fully expanded state can be reached from every state";
}

Json judgement_json(const trials::SavedGraph& saved) {
  const trials::GraphJudgement judgement = judge_graph(saved.graph, saved.proviso, saved.promise);
  return {{"refutes", !judgement.ignoring.empty()},
          {"fully_expanded", static_cast<const std::vector<bool>&>(judgement.fully_expanded)},
          {"ignoring", judgement.ignoring}};
}

}  // namespace

std::string network_model(const trials::SavedNetwork& saved) {
  return fmt::format(
             "/* {} Compare:\n *   porcheck verify model.pml --por none\n *   porcheck verify "
             "model.pml --no-optimize {} */\n",
             saved.witness.has_violation ? "The claim matches a run of this model."
                                         : "The claim matches no run of this model.",
             options_text(saved.algorithm, saved.raw_claim)) +
         as_promela(saved.witness);
}

Json network_object(bool full_finds, bool algorithm_finds) {
  return {{"refutes", full_finds != algorithm_finds},
          {"full_nonempty", full_finds},
          {"reduced_nonempty", algorithm_finds}};
}

std::string algorithm_text(const AlgorithmReport& report) {
  const trials::AlgorithmQuestion& question = report.question;
  const trials::AlgorithmOutcome& outcome = report.outcome;
  const std::string subject = fmt::format(
      "`verify {}` on {}", options_text(report.algorithm, question.raw_claim), report.property);
  const std::string method = fmt::format(
      "{} search of networks with up to {} processes, {} locations each and {} edges in all; {} "
      "compared.\n",
      question.random ? fmt::format("Random (seed {})", question.random->seed) : "Exhaustive",
      question.bounds.processes, question.bounds.locations, question.bounds.edges,
      outcome.comparisons);
  if (!outcome.witness) {
    if (outcome.verdict == search::Verdict::sound_within_bounds)
      return fmt::format("No counterexample to {}.\n{}", subject, method);
    return fmt::format(
        "Undecided for {}: {}.\n{}", subject,
        outcome.stopped.value_or("a random search found nothing, which settles no bounds"), method);
  }
  return fmt::format("Counterexample to {}: it {} on this model.\n{}{}\n{}", subject,
                     outcome.witness->has_violation ? "misses the violation"
                                                    : "reports a violation that is not there",
                     method,
                     report.reproduces_in_promela || !report.was_tried_in_promela
                         ? ""
                         : "Note: `verify` does not repeat this on the model: it refuses the "
                           "proviso, or searches in another order.\n",
                     network_model({report.algorithm, question.raw_claim, *outcome.witness}));
}

Json algorithm_object(const AlgorithmReport& report) {
  const trials::AlgorithmQuestion& question = report.question;
  Json json = {{"verdict", verdict_name(report.outcome.verdict)},
               {"property", report.property},
               {"search", question.random ? "random" : "exhaustive"},
               {"bounds",
                {{"processes", question.bounds.processes},
                 {"locations", question.bounds.locations},
                 {"edges", question.bounds.edges}}},
               {"compared", report.outcome.comparisons}};
  if (report.outcome.stopped) json["reason"] = *report.outcome.stopped;
  if (report.outcome.witness) {
    const trials::SavedNetwork saved{report.algorithm, question.raw_claim, *report.outcome.witness};
    json["witness"] = witness_json(saved);
    json["model"] = network_model(saved);
    if (report.was_tried_in_promela) json["reproduces_in_promela"] = report.reproduces_in_promela;
  }
  return json;
}

std::string graph_text(const trials::SavedGraph& saved) {
  const trials::GraphJudgement judgement = judge_graph(saved.graph, saved.proviso, saved.promise);
  std::vector<std::vector<std::string>> rows{{"state", "edges", "on offer", "the search follows"}};
  for (const engine::Key state : saved.graph.successors.keys()) {
    const engine::Keys& successors = saved.graph.successors[state];
    const std::size_t offered = saved.graph.offered[state];
    rows.push_back(
        {std::to_string(index(state)), list(successors, " "),
         offered == successors.size()
             ? "all"
             : list({successors.begin(), successors.begin() + static_cast<long>(offered)}, " "),
         !judgement.reached[state]         ? ""
         : judgement.fully_expanded[state] ? "all"
                                           : "the reduced set"});
  }
  if (judgement.ignoring.empty())
    return table(rows) + fmt::format("The promise is kept: {}.\n", promise_text(saved.promise));
  return table(rows) +
         (saved.promise == trials::Promise::every_cycle
              ? fmt::format("No state of the cycle {} -> {} is fully expanded.\n",
                            list(judgement.ignoring, " -> "), index(judgement.ignoring[0]))
              : fmt::format("No fully expanded state can be reached from {}.\n",
                            list(judgement.ignoring, ", ")));
}

Json graph_object(const trials::SavedGraph& saved) { return judgement_json(saved); }

std::string proviso_text(const trials::ProvisoQuestion& question,
                         const trials::ProvisoOutcome& outcome) {
  const std::string_view name = name_of(question.proviso);
  if (outcome.witness) {
    return fmt::format("Counterexample to the proviso {}, with {}\n\n{}", name,
                       counted(outcome.witness->successors.size(), "state"),
                       graph_text({question.proviso, question.promise, *outcome.witness}));
  }
  const std::string settled = fmt::format(
      "with up to {} and {} each, {} ({} graphs).\n", counted(outcome.settled_states, "state"),
      counted(question.edges, "edge"), promise_text(question.promise), outcome.graphs);
  return outcome.stopped ? fmt::format("Undecided for the proviso {}: {}.\nSettled: {}", name,
                                       *outcome.stopped, settled)
                         : fmt::format("No counterexample to the proviso {}: {}", name, settled);
}

Json proviso_object(const trials::ProvisoQuestion& question,
                    const trials::ProvisoOutcome& outcome) {
  Json json = {{"verdict", verdict_name(outcome.verdict)},
               {"bounds", {{"states", question.states}, {"ops", question.edges}}},
               {"compared", outcome.graphs}};
  if (outcome.stopped) json["reason"] = *outcome.stopped;
  if (outcome.verdict == search::Verdict::undecided)
    json["settled"].push_back({{"states", outcome.settled_states}, {"ops", question.edges}});
  if (outcome.witness) {
    const trials::SavedGraph saved{question.proviso, question.promise, *outcome.witness};
    json["witness"] = witness_json(saved);
    json["judgement"] = judgement_json(saved);
  }
  return json;
}

std::string witness_file(const trials::SavedGraph& saved) {
  return format_json(witness_json(saved));
}
std::string witness_file(const trials::SavedNetwork& saved) {
  return format_json(witness_json(saved));
}

}  // namespace porcheck::report
