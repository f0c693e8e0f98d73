// Lasso words, for people and as JSON.
#pragma once

#include "buchi/words.hpp"
#include "support/json.hpp"

namespace porcheck::report {

std::string word_text(const buchi::Word& word, const buchi::Propositions& propositions);
Json word_json(const buchi::Word& word, const buchi::Propositions& propositions);

}  // namespace porcheck::report
