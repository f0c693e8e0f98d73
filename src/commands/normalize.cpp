#include "buchi/claims/claim_normal_form.hpp"
#include "buchi/normal_form.hpp"
#include "commands/automaton_input.hpp"
#include "os/output.hpp"
#include "promela/claims/normalize_model.hpp"
#include "report/stutter_report.hpp"
#include "support/reading.hpp"

namespace porcheck::cli {
namespace {

using buchi::Alphabet;

std::optional<Alphabet> alphabet_from(const Arguments& arguments) {
  return arguments.choice<Alphabet>(
      "--alphabet", {{"letters", Alphabet::letters}, {"classes", Alphabet::classes}});
}

// Says why, if it has none.
bool has_normal_form(const GivenProperty& property, const buchi::Budget& budget) {
  const auto witness = stutter_witness_of(property, budget);
  if (!witness) return true;
  const auto* given = std::get_if<promela::ModelClaim>(&property);
  warn(report::no_normal_form_text(given != nullptr ? given->claim.name : "", *witness,
                                   header_of(property).propositions));
  return false;
}

Exit normalize_model(const Arguments& arguments) {
  arguments.forbid({"--ltl"}, "another --to, since a model has its own claims");
  const buchi::Budget budget = budget_from(arguments);
  const Alphabet alphabet = alphabet_from(arguments).value_or(Alphabet::classes);
  const std::string path = arguments.text(arguments.one_of({"FILE"})).value();
  const std::string bytes = read_bytes(path, budget.stop);
  std::vector<std::string> notes;
  const auto converted = promela::normalize_model(promela_input(source_of(path, bytes), arguments),
                                                  bytes, alphabet, budget, notes);
  for (const std::string& note : notes) warn("note: " + note);
  if (const auto* sensitive = std::get_if<promela::SensitiveClaim>(&converted)) {
    warn(report::no_normal_form_text(sensitive->name, sensitive->words, sensitive->propositions));
    return Exit::refuted;
  }
  print_file(std::get<std::string>(converted));
  return Exit::holds;
}

Exit normalize_properties(const Arguments& arguments, buchi::Format format) {
  const bool for_spin = format == buchi::Format::never;
  const buchi::Budget budget = budget_from(arguments);
  const std::optional<Alphabet> chosen = alphabet_from(arguments);
  std::vector<buchi::Automaton> automata;
  std::vector<buchi::NeverClaim> claims;
  for (const GivenProperty& property :
       properties_from(arguments, for_spin ? promela::Translator::spin_if_possible
                                           : promela::Translator::porcheck)) {
    if (!has_normal_form(property, budget)) return Exit::refuted;
    const buchi::NeverClaim claim = never_claim_of(property, budget);
    const Alphabet alphabet = chosen.value_or(affordable_alphabet(claim.automaton));
    if (for_spin) claims.push_back(normal_form(claim, alphabet, budget));
    automata.push_back(for_spin ? claims.back().automaton
                                : normal_form(claim.automaton, alphabet, budget));
    if (!chosen && broken_clause(automata.back(), Alphabet::letters,
                                 for_spin ? claims.back().end : std::nullopt)) {
      warn(
          "note: there are too many letters to give each its own states, so those that no guard "
          "tells apart count as one; the result is as safe for reduction");
    }
    const auto* given = std::get_if<promela::ModelClaim>(&property);
    if (given == nullptr || !for_spin) continue;
    for (const std::string& note : notes_on_normal_form(*given, budget)) warn("note: " + note);
    if (given->tests_promised_channel)
      warn(fmt::format("warning: {} tests a channel, so take any xr or xs of it out of the model",
                       claim.name));
    if (!given->overlooked.proctypes.empty()) {
      warn(fmt::format("warning: {} also needs a change of the model, which --to model makes: {}",
                       claim.name, given->overlooked.first));
    }
    if (const auto doubt = given->needs_model ? given->needs_model : given->overlooked.merged_state)
      warn(fmt::format("warning: {} may still be unsafe: {}", claim.name, *doubt));
    if (given->unseen_by_spin) {
      warn(fmt::format("warning: {} still needs -DNOREDUCE, since {}", claim.name,
                       *given->unseen_by_spin));
    }
  }
  print_file(for_spin ? write_never_claims(claims, buchi::ClaimStyle::compact)
                      : write_automata(automata, format));
  return Exit::holds;
}

Exit run_normalize(const Arguments& arguments) {
  Choices<std::optional<buchi::Format>> targets{{"model", std::nullopt}};
  for (const auto& [name, format] : format_names()) targets.emplace_back(name, format);
  const auto format = arguments.choice("--to", targets).value_or(buchi::Format::hoa);
  return format ? normalize_properties(arguments, *format) : normalize_model(arguments);
}

}  // namespace

Command normalize_command() {
  return {
      "normalize",
      "Put an automaton, or the claims of a model, into SI normal form, which is safe under "
      "reduction",
      "normalize models/siegel.pml --to model",
      with_automaton_options(
          {{"--to", "model|hoa|never|dot|json",
            "The whole model with its claims replaced, or a format for them alone (default hoa)"},
           {"--alphabet", "letters|classes",
            "Whether valuations that no guard tells apart count as one "
            "letter (default: for a model, and if there are too many)"}}),
      run_normalize};
}

}  // namespace porcheck::cli
