#pragma once

#include <optional>
#include <string>
#include <vector>

#include "buchi/definition12.hpp"
#include "buchi/stutter.hpp"
#include "support/json.hpp"

namespace porcheck::report {

struct StutterFindings {
  struct Form {
    std::optional<buchi::BrokenClause> broken;
    bool normal_over_classes;
    bool unfolds_to_normal = false;  // once its states are split by the letter that enters them
  };
  buchi::Header header;
  std::optional<buchi::StutterWitness> witness;
  std::optional<Form> form;  // of an automaton; a formula has none
  std::optional<std::vector<buchi::StateId>> sensitive_states;
};

// Two lines, without a final line break.
std::string words_text(const buchi::StutterWitness& witness,
                       const buchi::Propositions& propositions);

// `claim` is a name, or empty.
std::string no_normal_form_text(const std::string& claim, const buchi::StutterWitness& witness,
                                const buchi::Propositions& propositions);

std::string stutter_text(const std::vector<StutterFindings>& all);
Json stutter_object(const std::vector<StutterFindings>& all);

}  // namespace porcheck::report
