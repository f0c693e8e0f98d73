#include "report/automata/stutter_report.hpp"

#include <nlohmann/json.hpp>

#include "report/automata/words.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

std::string findings_text(const StutterFindings& findings) {
  const bool may_lose_runs = findings.form && !findings.form->normal_over_classes &&
                             findings.form->broken && !findings.form->unfolds_to_normal;
  std::string text =
      findings.witness
          ? "Not stutter-invariant. These words differ only in how often letters repeat:\n" +
                words_text(*findings.witness, findings.header.propositions) + "\n"
      : may_lose_runs ? "Stutter-invariant, but reduction may still miss its violations.\n"
                      : "Stutter-invariant.\n";
  if (const auto& form = findings.form) {
    if (!form->broken) {
      text += "In SI normal form, so it is safe under partial-order reduction.\n";
    } else if (form->normal_over_classes) {
      text +=
          "In SI normal form if letters that no guard tells apart count as one, so it is safe "
          "under partial-order reduction.\n";
    } else {
      text +=
          fmt::format("Not in SI normal form: {} ({} of Definition 12).\n", form->broken->reason,
                      form->broken->clause == 0 ? "the opening condition"
                                                : fmt::format("clause {}", form->broken->clause));
      if (!findings.witness) {
        text += may_lose_runs ? "`porcheck audit` looks for a program on which it does, and "
                                "`porcheck normalize` gives a safe equivalent.\n"
                              : "It is once its states are split by letter, so it is safe under "
                                "partial-order reduction.\n";
      }
    }
  }
  if (findings.sensitive_states) {
    std::vector<std::string> names;
    for (const buchi::StateId state : *findings.sensitive_states)
      names.push_back(std::to_string(index(state)));
    text += fmt::format("States whose own language is not stutter-invariant: {}.\n",
                        names.empty() ? "none" : join(names, ", "));
  }
  return text;
}

Json findings_json(const StutterFindings& findings) {
  const buchi::Propositions& propositions = findings.header.propositions;
  Json json = {{"stutter_invariant", !findings.witness},
               {"propositions", static_cast<const std::vector<std::string>&>(propositions)}};
  if (!findings.header.name.empty()) json["name"] = findings.header.name;
  if (findings.witness) {
    json["accepted"] = word_json(findings.witness->accepted, propositions);
    json["rejected"] = word_json(findings.witness->rejected, propositions);
  }
  if (const auto& form = findings.form) {
    json["normal_form"] = !form->broken;
    if (form->broken)
      json["broken_clause"] = {{"clause", form->broken->clause}, {"reason", form->broken->reason}};
  }
  if (findings.sensitive_states) json["sensitive_states"] = *findings.sensitive_states;
  return json;
}

}  // namespace

std::string words_text(const buchi::StutterWitness& witness,
                       const buchi::Propositions& propositions) {
  return "  accepted: " + word_text(witness.accepted, propositions) +
         "\n  rejected: " + word_text(witness.rejected, propositions);
}

std::string no_normal_form_text(const std::string& claim, const buchi::StutterWitness& witness,
                                const buchi::Propositions& propositions) {
  return fmt::format("there is no normal form{}, since the language is not stutter-invariant:\n{}",
                     claim.empty() ? "" : " of the claim " + claim,
                     words_text(witness, propositions));
}

std::string stutter_text(const std::vector<StutterFindings>& all) {
  std::vector<std::string> parts;
  for (const StutterFindings& findings : all) {
    const std::string title =
        fmt::format("Automaton {}{}{}\n", parts.size() + 1,
                    findings.header.name.empty() ? "" : ": ", findings.header.name);
    parts.push_back((all.size() > 1 ? title : "") + findings_text(findings));
  }
  return join(parts, "\n");
}

Json stutter_object(const std::vector<StutterFindings>& all) {
  const auto sensitive = std::find_if(
      all.begin(), all.end(), [](const auto& findings) { return findings.witness.has_value(); });
  Json json = findings_json(sensitive != all.end() ? *sensitive : all[0]);
  for (const StutterFindings& findings : all) {
    if (all.size() > 1) json["automata"].push_back(findings_json(findings));
  }
  return json;
}

}  // namespace porcheck::report
