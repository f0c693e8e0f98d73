#include "report/automata/words.hpp"

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace porcheck::report {
namespace {

std::vector<std::string> true_names(const buchi::Valuation& letter,
                                    const buchi::Propositions& propositions) {
  std::vector<std::string> names;
  for (const buchi::PropositionId proposition : letter) names.push_back(propositions[proposition]);
  return names;
}

}  // namespace

std::string word_text(const buchi::Word& word, const buchi::Propositions& propositions) {
  const auto spell = [&](const std::vector<buchi::Valuation>& letters) {
    std::string text;
    for (const buchi::Valuation& letter : letters)
      text += "{" + join(true_names(letter, propositions), ", ") + "} ";
    return text;
  };
  return spell(word.stem) + "( " + spell(word.loop) + ") for ever";
}

Json word_json(const buchi::Word& word, const buchi::Propositions& propositions) {
  const auto spell = [&](const std::vector<buchi::Valuation>& letters) {
    constexpr std::size_t most_bits = 64;
    Json list = Json::array();
    for (const buchi::Valuation& letter : letters) {
      list.push_back(propositions.size() <= most_bits ? Json(bits_of(letter))
                                                      : Json(true_names(letter, propositions)));
    }
    return list;
  };
  return {{"stem", spell(word.stem)}, {"loop", spell(word.loop)}};
}

}  // namespace porcheck::report
