#include "commands/automaton_input.hpp"

#include "buchi/formats/ltl_reader.hpp"
#include "buchi/formats/properties.hpp"
#include "buchi/translate.hpp"
#include "commands/limits.hpp"
#include "os/output.hpp"
#include "promela/claims/given_claims.hpp"
#include "support/reading.hpp"
#include "support/shipped.hpp"

namespace porcheck::cli {
namespace {

void show(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) warn("note: " + note);
}

GivenProperty formula_from(const std::string& value, const Stop& stop) {
  std::vector<std::string> notes;
  buchi::LtlProperty formula = buchi::read_ltl(
      value == "-" ? read_source(value, stop) : Source{"--ltl", decode_text(value)}, notes);
  show(notes);
  return formula;
}

std::vector<GivenProperty> properties_in(const Source& source, const buchi::Budget& budget) {
  std::vector<std::string> notes;
  std::vector<GivenProperty> properties;
  for (buchi::GivenProperty& property : buchi::read_properties(source, budget, notes))
    std::visit([&](auto& read) { properties.emplace_back(std::move(read)); }, property);
  show(notes);
  return properties;
}

std::vector<GivenProperty> claims_in(const promela::Input& input, promela::Translator translator,
                                     const buchi::Budget& budget) {
  std::vector<GivenProperty> properties;
  for (promela::ModelClaim& claim : read_claims(
           input, translator, budget, [](const std::string& why) { warn("warning: " + why); })) {
    show(claim.notes);
    properties.emplace_back(std::move(claim));
  }
  return properties;
}

}  // namespace

Option ltl_option() {
  return {"--ltl", "FORMULA", "The automaton for the words that satisfy this formula"};
}
Option define_option() { return {"-D", "NAME=VALUE", "Define a macro", true}; }
Option include_option() { return {"-I", "DIR", "Look for included files here too", true}; }
Option budget_option() {
  return {"--budget", "N",
          fmt::format("Give up when a construction passes N states (default {})",
                      buchi::Budget().states)};
}

std::vector<Option> with_automaton_options(const std::vector<Option>& others) {
  std::vector<Option> options{{"FILE", "NAME|FILE",
                               "A Promela model, never claims, HOA, LBTT, JSON or formulas; b1 to "
                               "b4; or - for standard input"},
                              ltl_option(),
                              define_option(),
                              include_option(),
                              budget_option(),
                              timeout_option()};
  options.insert(options.end(), others.begin(), others.end());
  return options;
}

promela::Input promela_input(Source source, const Arguments& arguments) {
  return {std::move(source), arguments.all("-D"), arguments.all("-I"), std::nullopt};
}

std::vector<GivenProperty> properties_from(const Arguments& arguments,
                                           promela::Translator translator) {
  const buchi::Budget budget = budget_from(arguments);
  std::optional<Source> source;
  if (arguments.one_of({"FILE", "--ltl"}) == "FILE")
    source = read_shipped_or_file(Shelf::automata, arguments.text("FILE").value(), budget.stop);
  if (source && buchi::is_promela(*source))
    return claims_in(promela_input(std::move(*source), arguments), translator, budget);
  arguments.forbid({"-D", "-I"}, "a Promela file");
  if (source) return properties_in(*source, budget);
  return {formula_from(arguments.text("--ltl").value(), budget.stop)};
}

std::vector<GivenProperty> properties_to_check(const Arguments& arguments,
                                               const buchi::Budget& budget) {
  if (const auto formula = arguments.text("--ltl")) return {formula_from(*formula, budget.stop)};
  const Source source =
      read_shipped_or_file(Shelf::automata, arguments.text("--automaton").value(), budget.stop);
  try {
    return properties_in(source, budget);
  } catch (const InputError&) {
    if (!buchi::is_promela(source)) throw;
    return claims_in({source}, promela::Translator::porcheck, budget);
  }
}

buchi::Budget budget_from(const Arguments& arguments) {
  return {
      arguments.number("--budget", 10, 100 * buchi::max_states).value_or(buchi::Budget().states),
      stop_from(arguments)};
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

}  // namespace porcheck::cli
