// The options of the commands that take an automaton, a formula or a model's claims.
#pragma once

#include <variant>
#include <vector>

#include "buchi/formats/formats.hpp"
#include "buchi/formats/never_writer.hpp"
#include "buchi/stutter.hpp"
#include "commands/command.hpp"
#include "promela/claims/model_claims.hpp"

namespace porcheck::cli {

using GivenProperty = std::variant<buchi::Automaton, buchi::LtlProperty, promela::ModelClaim>;

Option ltl_option();
Option define_option();
Option include_option();
Option budget_option();
// FILE, --ltl, -D, -I, --budget and --timeout, and then `others`.
std::vector<Option> with_automaton_options(const std::vector<Option>& others);

// With the options -D and -I.
promela::Input promela_input(Source source, const Arguments& arguments);

// From FILE or --ltl.
std::vector<GivenProperty> properties_from(const Arguments& arguments,
                                           promela::Translator translator);
// From --automaton or --ltl. A never claim's macros stay its propositions where they can.
std::vector<GivenProperty> properties_to_check(const Arguments& arguments,
                                               const buchi::Budget& budget);
buchi::Budget budget_from(const Arguments& arguments);
Choices<buchi::Format> format_names();

buchi::Automaton automaton_of(const GivenProperty& property, const buchi::Budget& budget);
buchi::NeverClaim never_claim_of(const GivenProperty& property, const buchi::Budget& budget);
std::optional<buchi::StutterWitness> stutter_witness_of(const GivenProperty& property,
                                                        const buchi::Budget& budget);
const buchi::Header& header_of(const GivenProperty& property);

// Each is exact on every letter, so that it means the same without its model.
std::string write_never_claims(const std::vector<buchi::NeverClaim>& claims,
                               buchi::ClaimStyle style);

}  // namespace porcheck::cli
