#include "promela/claims/given_claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "buchi/formats/readers.hpp"
#include "promela/claims/seen_conditions.hpp"
#include "promela/parse/single_claims.hpp"
#include "promela/source/written_text.hpp"

namespace porcheck::promela {
namespace {

bool has_word(std::string_view text, std::string_view word) {
  const std::vector<Piece> pieces = pieces_of(text);
  return std::any_of(pieces.begin(), pieces.end(),
                     [&](const Piece& piece) { return piece.text == word; });
}

bool has_process(std::string_view text) {
  const std::vector<Piece> pieces = pieces_of(text);
  for (std::size_t i = 0; i + 1 < pieces.size(); ++i) {
    const std::string_view next = pieces[i + 1].text;
    if (pieces[i].text == "proctype" || pieces[i].text == "D_proctype" ||
        (pieces[i].text == "init" && (next == "{" || next == "priority")))
      return true;
  }
  return false;
}

// A macro without parameters whose text is no part of a claim's structure.
bool defines_a_condition(const Piece& line) {
  if (line.directive() != "define") return false;
  const std::vector<Piece> words = pieces_of(line.text.substr(1));
  const bool has_parameters =
      words.size() > 2 && words[2].text == "(" && words[2].offset == words[1].end();
  return !has_parameters && line.text.find("::") == std::string_view::npos;
}

bool needs_preprocessor(const Input& input) {
  const std::vector<Piece> pieces = pieces_of(input.source.text);
  return !input.defines.empty() ||
         std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) {
           return piece.kind == Piece::Kind::directive && !defines_a_condition(piece);
         });
}

std::vector<ModelClaim> claims_in(const Source& text) {
  std::vector<ModelClaim> claims;
  for (const buchi::Automaton& automaton : buchi::read_never_claims(text)) {
    buchi::NeverClaim claim = as_never_claim(automaton);
    claim.name = automaton.header.name;
    claim.following_matters = true;
    ModelClaim& added = claims.emplace_back(ModelClaim{std::move(claim)});
    if (const auto word = word_that_needs_model(automaton.header.propositions, text.text)) {
      added.needs_model = fmt::format(
          "a condition has '{}', so only the model can show that Spin sees each step that changes "
          "it",
          *word);
    }
  }
  return claims;
}

std::vector<ModelClaim> claims_of(const Model& model, Translator translator,
                                  const buchi::Budget& budget) {
  std::vector<ModelClaim> claims;
  SingleClaims single(model, model.claims.size());
  for (const NamedClaim& claim : model.claims) {
    budget.stop.check();
    const std::optional<Model> part = single.model_for(claim);
    ModelClaim read = part ? read_claim(*part, part->claims.at(0), translator, budget)
                           : read_claim(model, claim, translator, budget);
    // Spin numbers a nameless claim by those before it.
    read.claim.name = read.claim.automaton.header.name = name_in_spin(model, claim);
    claims.push_back(std::move(read));
  }
  return claims;
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

}  // namespace

std::optional<Model> model_in(const Input& input, const Stop& stop) {
  if (!has_process(input.source.text) &&
      !(needs_preprocessor(input) && has_process(Preprocessed(input, stop).text().text)))
    return std::nullopt;
  return parse_model(input, stop);
}

std::vector<ModelClaim> read_bare_claims(const Input& input, const Stop& stop) {
  const std::optional<Preprocessed> whole =
      needs_preprocessor(input) ? std::optional(Preprocessed(input, stop)) : std::nullopt;
  Source text = whole ? whole->text() : input.source;
  if (has_word(text.text, "ltl")) {
    throw InputError(input.source.name +
                     ": an ltl block needs its model; for a formula alone, use --ltl");
  }
  if (!whole) return claims_in(text);
  for (const Piece& piece : pieces_of(whole->text().text)) {
    if (piece.kind == Piece::Kind::directive)
      text.text.replace(piece.offset, piece.text.size(), piece.text.size(), ' ');
  }
  try {
    return claims_in(text);
  } catch (const PlacedError& error) {
    if (error.offset == 0) throw InputError(input.source.name + ": there is no claim");
    whole->fail(id_at<Offset>(std::min(error.offset, text.text.size() - 1)), error.cause);
  }
}

std::vector<ModelClaim> read_claims(const Input& input, Translator translator,
                                    const buchi::Budget& budget,
                                    const std::function<void(const std::string&)>& warn) {
  std::vector<ModelClaim> claims;
  std::optional<Model> model;
  try {
    model = model_in(input, budget.stop);
    if (model) claims = claims_of(*model, translator, budget);
  } catch (const InputError& error) {
    try {
      claims = read_bare_claims(input, budget.stop);
    } catch (const InputError&) {
      throw InputError(error.what());
    }
    warn("the claims are read as text, without their model: " + first_line(error.what()));
    return claims;
  }
  if (!model) return read_bare_claims(input, budget.stop);
  if (claims.empty()) throw InputError(input.source.name + ": the model has no claim");
  return claims;
}

}  // namespace porcheck::promela
