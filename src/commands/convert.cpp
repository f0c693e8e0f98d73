#include "buchi/reduce.hpp"
#include "commands/automaton_input.hpp"
#include "os/output.hpp"

namespace porcheck::cli {
namespace {

Exit run_convert(const Arguments& arguments) {
  const buchi::Format format =
      arguments.choice("--to", format_names()).value_or(buchi::Format::hoa);
  const buchi::Budget budget = budget_from(arguments);
  std::vector<buchi::Automaton> automata;
  std::vector<buchi::NeverClaim> claims;
  for (const GivenProperty& property : properties_from(arguments, promela::Translator::porcheck)) {
    buchi::Automaton& automaton = automata.emplace_back(automaton_of(property, budget));
    if (arguments.has("--reduce")) automaton = reduce(automaton, budget.stop);
    if (format != buchi::Format::never) continue;
    claims.push_back(as_never_claim(automaton));
    if (const auto* given = std::get_if<promela::ModelClaim>(&property))
      claims.back().name = given->claim.name;
  }
  print_file(format == buchi::Format::never ? write_never_claims(claims, buchi::ClaimStyle::plain)
                                            : write_automata(automata, format));
  return Exit::holds;
}

}  // namespace

Command convert_command() {
  return {"convert", "Write an automaton, a formula or a model's claims in another format",
          "convert --ltl '[](p -> <>q)' --to never",
          with_automaton_options(
              {{"--to", "hoa|never|dot|json", "The output format (default hoa)"},
               {"--reduce", "", "Merge and drop states where the language allows it"}}),
          run_convert};
}

}  // namespace porcheck::cli
