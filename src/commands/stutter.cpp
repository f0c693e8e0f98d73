#include <algorithm>

#include "buchi/claims/claim_normal_form.hpp"
#include "commands/automaton_input.hpp"
#include "commands/limits.hpp"
#include "os/output.hpp"
#include "report/stutter_report.hpp"

namespace porcheck::cli {
namespace {

report::StutterFindings examine(const GivenProperty& property, bool list_states,
                                const buchi::Budget& budget) {
  report::StutterFindings findings{header_of(property), stutter_witness_of(property, budget)};
  const auto* given = std::get_if<promela::ModelClaim>(&property);
  const bool is_formula = given != nullptr ? given->origin != promela::ClaimOrigin::as_written
                                           : std::holds_alternative<buchi::LtlProperty>(property);
  if (!list_states && is_formula) return findings;
  const buchi::Automaton automaton = automaton_of(property, budget);
  const auto end = given != nullptr ? given->claim.end : std::nullopt;
  findings.form = {broken_clause(automaton, buchi::Alphabet::letters, end),
                   !broken_clause(automaton, buchi::Alphabet::classes, end),
                   given != nullptr && unfolds_to_normal_form(given->claim)};
  if (!list_states) return findings;
  auto& sensitive = findings.sensitive_states.emplace();
  for (const buchi::StateId state : automaton.states.keys()) {
    if (stutter_witness(starting_at(automaton, state), budget)) sensitive.push_back(state);
  }
  return findings;
}

Exit run_stutter(const Arguments& arguments) {
  const buchi::Budget budget = budget_from(arguments);
  std::vector<report::StutterFindings> all;
  for (const GivenProperty& property : properties_from(arguments, promela::Translator::porcheck))
    all.push_back(examine(property, arguments.has("--states"), budget));
  print((arguments.has("--json") ? report::stutter_json : report::stutter_text)(all));
  return std::any_of(all.begin(), all.end(),
                     [](const auto& findings) { return findings.witness.has_value(); })
             ? Exit::refuted
             : Exit::holds;
}

}  // namespace

Command stutter_command() {
  return {"stutter",
          "Decide whether an automaton, a formula or a model's claim is stutter-invariant",
          "stutter --ltl '<>(a && X a)'",
          with_automaton_options(
              {{"--states", "", "Also list the states whose own language is not invariant"},
               json_option()}),
          run_stutter};
}

}  // namespace porcheck::cli
