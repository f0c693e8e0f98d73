#include "commands/automaton_input.hpp"

#include "buchi/formats/properties.hpp"
#include "buchi/formats/readers.hpp"
#include "buchi/translate.hpp"
#include "commands/model_options.hpp"
#include "promela/claims/given_claims.hpp"
#include "support/reading.hpp"

namespace porcheck::commands {
namespace {

GivenProperty formula_from(const std::string& value, const Context& context) {
  std::vector<std::string> notes;
  buchi::LtlProperty formula = buchi::read_ltl(
      value == "-" ? read_source(value, context.stop) : Source{"--ltl", decode_text(value)}, notes);
  context.note_all(notes);
  return formula;
}

std::vector<GivenProperty> properties_in(const Source& source, const buchi::Budget& budget,
                                         const Context& context) {
  std::vector<std::string> notes;
  std::vector<GivenProperty> properties;
  for (buchi::GivenProperty& property : buchi::read_properties(source, budget, notes))
    std::visit([&](auto& read) { properties.emplace_back(std::move(read)); }, property);
  context.note_all(notes);
  return properties;
}

std::vector<GivenProperty> claims_in(const promela::Input& input, promela::Translator translator,
                                     const buchi::Budget& budget, const Context& context) {
  const auto warn = [&](const std::string& why) { context.remark("warning: " + why); };
  std::vector<GivenProperty> properties;
  for (promela::ModelClaim& claim : read_claims(input, translator, budget, warn)) {
    context.note_all(claim.notes);
    properties.emplace_back(std::move(claim));
  }
  return properties;
}

}  // namespace

Option ltl_option(std::optional<std::string>& formula) {
  return {"--ltl", "FORMULA", "The automaton for the words that satisfy this formula",
          word(formula)};
}

Option budget_option(std::optional<std::size_t>& states) {
  return {"--budget", "N",
          fmt::format("Give up when a construction passes N states (default {})",
                      buchi::Budget().states),
          number(states, 10, 100 * buchi::max_states)};
}

Options options_of(Properties& properties, Invocation& invocation) {
  return {{"FILE", "NAME|FILE",
           "A Promela model, never claims, HOA, LBTT, JSON or formulas; b1 to b4; or - for "
           "standard input",
           word(properties.file)},
          ltl_option(properties.ltl),
          define_option(properties.preprocessing.defines),
          include_option(properties.preprocessing.include_folders),
          budget_option(properties.budget),
          timeout_option(invocation)};
}

buchi::Budget budget_of(std::optional<std::size_t> states, const Stop& stop) {
  return {states.value_or(buchi::Budget().states), stop};
}

std::vector<GivenProperty> read_given(const Properties& properties, const Given& given,
                                      promela::Translator translator, const Context& context) {
  const buchi::Budget budget = budget_of(properties.budget, context.stop);
  std::optional<Source> source;
  if (given.one_of({"FILE", "--ltl"}) == "FILE")
    source = source_from(Shelf::automata, properties.file.value(), context.stop);
  if (source && buchi::is_promela(*source))
    return claims_in(promela_input(std::move(*source), properties.preprocessing), translator,
                     budget, context);
  given.forbid({"-D", "-I"}, "a Promela file");
  if (source) return properties_in(*source, budget, context);
  return {formula_from(properties.ltl.value(), context)};
}

std::vector<GivenProperty> read_given(const PropertyChoice& property, const Context& context) {
  if (property.ltl) return {formula_from(*property.ltl, context)};
  const buchi::Budget budget{.stop = context.stop};
  const Source source = source_from(Shelf::automata, property.automaton.value(), context.stop);
  try {
    return properties_in(source, budget, context);
  } catch (const InputError&) {
    if (!buchi::is_promela(source)) throw;
    return claims_in({source}, promela::Translator::porcheck, budget, context);
  }
}

Choices<buchi::Format> format_names() {
  using buchi::Format;
  return {
      {"hoa", Format::hoa}, {"never", Format::never}, {"dot", Format::dot}, {"json", Format::json}};
}

buchi::Automaton automaton_of(const GivenProperty& property, const buchi::Budget& budget) {
  if (const auto* given = std::get_if<promela::ModelClaim>(&property))
    return given->claim.automaton;
  const auto* formula = std::get_if<buchi::LtlProperty>(&property);
  return formula != nullptr ? translate(*formula, budget) : std::get<buchi::Automaton>(property);
}

buchi::NeverClaim never_claim_of(const GivenProperty& property, const buchi::Budget& budget) {
  const auto* given = std::get_if<promela::ModelClaim>(&property);
  return given != nullptr ? given->claim : as_never_claim(automaton_of(property, budget));
}

std::optional<buchi::StutterWitness> stutter_witness_of(const GivenProperty& property,
                                                        const buchi::Budget& budget) {
  return std::visit([&](const auto& given) { return stutter_witness(given, budget); }, property);
}

const buchi::Header& header_of(const GivenProperty& property) {
  if (const auto* given = std::get_if<promela::ModelClaim>(&property))
    return given->claim.automaton.header;
  const auto* formula = std::get_if<buchi::LtlProperty>(&property);
  return formula != nullptr ? formula->header : std::get<buchi::Automaton>(property).header;
}

std::string write_never_claims(const std::vector<buchi::NeverClaim>& claims,
                               buchi::ClaimStyle style) {
  std::string text;
  for (buchi::NeverClaim claim : claims) {
    claim.possible = buchi::Guard::always();
    // Spin gives it that name by itself.
    if (claims.size() == 1 && claim.name == "never_0")
      claim.name = claim.automaton.header.name = "";
    text += write_never_claim(claim, style);
  }
  return text;
}

}  // namespace porcheck::commands
