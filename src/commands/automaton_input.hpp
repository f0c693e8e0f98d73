// What the commands share that take an automaton, a formula or a model's claims.
#pragma once

#include "buchi/formats/never_writer.hpp"
#include "buchi/stutter.hpp"
#include "commands/context.hpp"
#include "commands/options.hpp"
#include "promela/claims/model_claims.hpp"

namespace porcheck::commands {

using GivenProperty = std::variant<buchi::Automaton, buchi::LtlProperty, promela::ModelClaim>;

Option ltl_option(std::optional<std::string>& formula);
Option budget_option(std::optional<std::size_t>& states);
Options options_of(Properties& properties, Invocation& invocation);
Choices<buchi::Format> format_names();

buchi::Budget budget_of(std::optional<std::size_t> states, const Stop& stop);

std::vector<GivenProperty> read_given(const Properties& properties, const Given& given,
                                      promela::Translator translator, const Context& context);
// From --automaton or --ltl. A never claim's macros stay its propositions where they can.
std::vector<GivenProperty> read_given(const PropertyChoice& property, const Context& context);

buchi::Automaton automaton_of(const GivenProperty& property, const buchi::Budget& budget);
buchi::NeverClaim never_claim_of(const GivenProperty& property, const buchi::Budget& budget);
std::optional<buchi::StutterWitness> stutter_witness_of(const GivenProperty& property,
                                                        const buchi::Budget& budget);
const buchi::Header& header_of(const GivenProperty& property);

// Each is exact on every letter, so that it means the same without its model.
std::string write_never_claims(const std::vector<buchi::NeverClaim>& claims,
                               buchi::ClaimStyle style);

}  // namespace porcheck::commands
