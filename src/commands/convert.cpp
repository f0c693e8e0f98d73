#include "commands/convert.hpp"

#include "buchi/reduce.hpp"
#include "commands/automaton_input.hpp"

namespace porcheck::commands {

Description describe(ConvertRequest& request, Invocation& invocation) {
  return {"convert", "Write an automaton, a formula or a model's claims in another format",
          "convert --ltl '[](p -> <>q)' --to never",
          joined({options_of(request.properties, invocation),
                  {{"--to", "hoa|never|dot|json", "The output format (default hoa)",
                    choice(request.to, format_names())},
                   {"--reduce", "", "Merge and drop states where the language allows it",
                    flag(request.reduce)}}})};
}

ConvertResult perform(const ConvertRequest& request, Context& context) {
  const Given given = given_in(request);
  const buchi::Format format = request.to.value_or(buchi::Format::hoa);
  const buchi::Budget budget = budget_of(request.properties.budget, context.stop);
  std::vector<buchi::Automaton> automata;
  std::vector<buchi::NeverClaim> claims;
  for (const GivenProperty& property :
       read_given(request.properties, given, promela::Translator::porcheck, context)) {
    budget.stop.check();
    buchi::Automaton& automaton = automata.emplace_back(automaton_of(property, budget));
    if (request.reduce) automaton = reduce(automaton, budget.stop);
    if (format != buchi::Format::never) continue;
    claims.push_back(as_never_claim(automaton));
    if (const auto* claim = std::get_if<promela::ModelClaim>(&property))
      claims.back().name = claim->claim.name;
  }
  return {format == buchi::Format::never ? write_never_claims(claims, buchi::ClaimStyle::plain)
                                         : write_automata(automata, format)};
}

Views views_of(const ConvertResult& result, const ConvertRequest&, const Context&) {
  return {.text = [&](const Writer& write) { write(result.file); }, .text_is_file = true};
}

}  // namespace porcheck::commands
