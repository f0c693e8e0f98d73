#include "commands/stutter.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "buchi/claims/claim_normal_form.hpp"
#include "commands/automaton_input.hpp"

namespace porcheck::commands {
namespace {

report::StutterFindings examine(const GivenProperty& property, bool list_states,
                                const buchi::Budget& budget) {
  budget.stop.check();
  report::StutterFindings findings{header_of(property), stutter_witness_of(property, budget)};
  const auto* given = std::get_if<promela::ModelClaim>(&property);
  const bool is_formula = given != nullptr ? given->origin != promela::ClaimOrigin::as_written
                                           : std::holds_alternative<buchi::LtlProperty>(property);
  if (!list_states && is_formula) return findings;
  const buchi::Automaton automaton = automaton_of(property, budget);
  const auto end = given != nullptr ? given->claim.end : std::nullopt;
  findings.form = {first_broken_clause(automaton, buchi::Alphabet::letters, end),
                   !first_broken_clause(automaton, buchi::Alphabet::classes, end),
                   given != nullptr && unfolds_to_normal_form(given->claim)};
  if (!list_states) return findings;
  auto& sensitive = findings.sensitive_states.emplace();
  for (const buchi::StateId state : automaton.states.keys()) {
    if (stutter_witness(starting_at(automaton, state), budget)) sensitive.push_back(state);
  }
  return findings;
}

}  // namespace

Description describe(StutterRequest& request, Invocation& invocation) {
  return {"stutter",
          "Decide whether an automaton, a formula or a model's claim is stutter-invariant",
          "stutter --ltl '<>(a && X a)'",
          joined({options_of(request.properties, invocation),
                  {{"--states", "", "Also list the states whose own language is not invariant",
                    flag(request.states)},
                   json_option(invocation)}})};
}

StutterResult perform(const StutterRequest& request, Context& context) {
  const Given given = given_in(request);
  const buchi::Budget budget = budget_of(request.properties.budget, context.stop);
  StutterResult result;
  for (const GivenProperty& property :
       read_given(request.properties, given, promela::Translator::porcheck, context))
    result.properties.push_back(examine(property, request.states, budget));
  return result;
}

Views views_of(const StutterResult& result, const StutterRequest&, const Context&) {
  const bool is_sensitive = std::ranges::any_of(
      result.properties, [](const auto& findings) { return findings.witness.has_value(); });
  return {
      is_sensitive ? Verdict::refuted : Verdict::holds,
      [&](const Writer& write) { write(report::stutter_text(result.properties)); },
      [&](const Writer& write) { write(format_json(report::stutter_object(result.properties))); }};
}

}  // namespace porcheck::commands
