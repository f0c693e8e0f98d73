#include "buchi/formats/never_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "buchi/formats/claim_expression.hpp"
#include "buchi/formats/shared_options.hpp"
#include "buchi/guard_forms.hpp"
#include "support/text.hpp"

namespace porcheck::buchi {
namespace {

// A proposition's name becomes code in a claim, so it must be one expression and nothing else.
void require_expression(const std::string& name) {
  if (name.find_first_of("\n\\\"") == std::string::npos && name.find("/*") == std::string::npos &&
      name.find("//") == std::string::npos) {
    const Source source{"", name};
    const TokenStream tokens(source, promela_lexicon());
    const std::size_t length = expression_length(tokens.rest());
    const bool constant = length == 1 && (tokens.at(TokenKind::number) || tokens.at("true") ||
                                          tokens.at("false") || tokens.at("skip"));
    if (length > 0 && length + 1 == tokens.all().size() && !constant) return;
  }
  throw InputError(fmt::format(
      "the proposition {} cannot stand in a never claim: it is no Promela condition", quote(name)));
}

GuardWriter condition_writer(const NeverClaim& claim) {
  GuardWriter::Notation notation{{}, {}, " && ", " || ", "1"};
  for (const std::string& name : claim.automaton.header.propositions) {
    require_expression(name);
    // Each name gets brackets, since it may be a macro that has none.
    notation.names.add(fmt::format("({})", name));
    const std::optional<std::string> opposite = opposite_of_channel_tests(name);
    notation.negations.add(opposite ? fmt::format("({})", *opposite) : fmt::format("!({})", name));
    notation.negates_sums = notation.negates_sums && !opposite;
  }
  return GuardWriter(std::move(notation), claim.possible);
}

class ClaimText {
 public:
  ClaimText(const NeverClaim& claim, ClaimStyle style)
      : claim_(claim),
        states_(claim.automaton.states),
        style_(style),
        condition_(condition_writer(claim)) {
    if (style == ClaimStyle::compact) shared_ = find_shared_options(claim);
  }

  std::string text() {
    const Header& header = claim_.automaton.header;
    std::string text;
    for (const std::string& macro : header.macros) text += macro + "\n";
    for (const OptionListId list : shared_.lists.keys()) text += definition(list);
    text += "never " + (claim_.name.empty() ? "" : claim_.name + " ") + "{" +
            (header.name == claim_.name ? "" : c_comment(header.name)) + "\n";
    if (initial() != claim_.end) text += state_text(initial());
    for (const StateId state : states_.keys()) {
      if (state != initial() && state != claim_.end) text += state_text(state);
    }
    return text + (claim_.end ? "accept_all:\n  skip\n}\n" : "}\n");
  }

 private:
  StateId initial() const { return claim_.automaton.initial[0]; }

  std::string label(StateId state) const {
    if (state == claim_.end) return "accept_all";
    return (states_[state].accepting ? "accept_" : "T0_") +
           (state == initial() ? "init" : fmt::format("S{}", index(state)));
  }

  std::string macro_name(OptionListId list) const {
    return fmt::format("{}_options_{}", claim_.name.empty() ? "claim" : claim_.name,
                       index(list) + 1);
  }

  std::string definition(OptionListId list) {
    std::string text = fmt::format("#define {}(only_if)", macro_name(list));
    for (const auto& [target, guard] : shared_.lists[list])
      text +=
          fmt::format(" \\\n  :: (only_if) && ({}) -> goto {}", condition_(guard), label(target));
    return text + "\n";
  }

  std::string option(const Guard& guard, StateId target) {
    const std::string& text = condition_(guard);
    return fmt::format(":: {} -> goto {}", style_ == ClaimStyle::plain ? "(" + text + ")" : text,
                       label(target));
  }

  std::string state_text(StateId state) {
    const auto use = shared_.uses.find(state);
    std::vector<std::string> options;
    for (const Edge& edge : states_[state].edges) {
      const Guard own = use == shared_.uses.end() ? edge.guard : edge.guard - use->second.letters;
      if (use == shared_.uses.end() || !own.is_false()) options.push_back(option(own, edge.target));
    }
    if (use == shared_.uses.end()) {
      return fmt::format("{}:\n  if\n  {}\n  fi;\n", label(state),
                         options.empty() ? ":: false" : join(options, "\n  "));
    }
    options.push_back(
        fmt::format("{}({})", macro_name(use->second.list), condition_(use->second.letters)));
    return fmt::format("{}:\n  if {} fi;\n", label(state), join(options, "\n     "));
  }

  const NeverClaim& claim_;
  const IdVector<StateId, State>& states_;
  ClaimStyle style_;
  GuardWriter condition_;
  SharedOptions shared_;
};

}  // namespace

std::string write_never_claim(const NeverClaim& claim, ClaimStyle style) {
  return ClaimText(claim, style).text();
}

}  // namespace porcheck::buchi
