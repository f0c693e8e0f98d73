#include "trials/idler_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "buchi/formats/never_writer.hpp"
#include "support/text.hpp"

namespace porcheck::trials {
namespace {

int value_in(const buchi::Valuation& letter, buchi::PropositionId id) {
  return std::binary_search(letter.begin(), letter.end(), id) ? 1 : 0;
}

std::string step_to(const buchi::Valuation& letter, const buchi::Propositions& names) {
  std::vector<std::string> assignments;
  for (const buchi::PropositionId id : names.keys())
    assignments.push_back(fmt::format("{} = {}", names[id], value_in(letter, id)));
  return "atomic { " + join(assignments, "; ") + " }";
}

}  // namespace

std::string idler_model(buchi::NeverClaim claim, const buchi::Word& word) {
  buchi::Header& header = claim.automaton.header;
  std::vector<buchi::Valuation> letters = word.stem;
  letters.insert(letters.end(), word.loop.begin(), word.loop.end());
  std::string text =
      "/* This model violates its claim, but `pan -a` says so only with -DNOREDUCE. */\n";
  for (const buchi::PropositionId id : header.propositions.keys()) {
    const std::string name = fmt::format("condition{}", index(id) + 1);
    text += fmt::format("bit {} = {};{}\n", name, value_in(letters[0], id),
                        c_comment(std::exchange(header.propositions[id], name)));
  }
  std::vector<std::string> steps;
  for (std::size_t i = 1; i <= word.stem.size(); ++i)
    steps.push_back(step_to(letters[i], header.propositions));
  std::vector<std::string> loop;
  for (std::size_t i = 1; i <= word.loop.size(); ++i)
    loop.push_back(step_to(word.loop[i % word.loop.size()], header.propositions));
  if (loop.size() > 1) steps.push_back("do\n  :: " + join(loop, ";\n     ") + "\n  od");
  header.macros.clear();
  return text + "\nactive proctype walker() {\n  " +
         (steps.empty() ? "false" : join(steps, ";\n  ")) +
         "\n}\n\nactive proctype idler() {\n  bit scratch;\n  do\n  :: scratch = 0\n  od\n}\n\n" +
         write_never_claim(claim, buchi::ClaimStyle::plain);
}

}  // namespace porcheck::trials
