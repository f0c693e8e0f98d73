// A model on which Spin's reduction loses a given word.
#pragma once

#include <string>

#include "buchi/claims/never_claim.hpp"
#include "buchi/words.hpp"

namespace porcheck::trials {

// Promela in which one process spells out the word and another idles (buchi/claims/idle_loss.hpp).
// The claim's conditions become bits, so that the user's text stands only in comments.
std::string idler_model(buchi::NeverClaim claim, const buchi::Word& word);

}  // namespace porcheck::trials
