#include "promela/claims/normalize_model.hpp"

#include <algorithm>

#include "buchi/claims/claim_normal_form.hpp"
#include "buchi/formats/never_writer.hpp"
#include "promela/claims/given_claims.hpp"
#include "promela/claims/replace_claims.hpp"
#include "support/invariant.hpp"

namespace porcheck::promela {
namespace {

std::string normal_claim(const ModelClaim& given, const std::string& comment,
                         buchi::Alphabet alphabet, const buchi::Budget& budget) {
  if (given.unseen_by_spin) {
    throw InputError(
        fmt::format("no form of the claim {} is safe under Spin's reduction, since {}; "
                    "compile pan with -DNOREDUCE, or use porcheck verify",
                    given.claim.name, *given.unseen_by_spin));
  }
  if (given.overlooked.merged_state) {
    throw InputError(
        fmt::format("no form of the claim {} is safe, since {}; give that statement a label, which "
                    "keeps it apart, or use porcheck verify",
                    given.claim.name, *given.overlooked.merged_state));
  }
  buchi::NeverClaim claim =
      merge_bisimilar(normal_form(given.claim, alphabet, budget), budget.stop);
  invariant(unfolds_to_normal_form(claim), "a converted claim is in normal form");
  claim.automaton.header.name = comment;
  return write_never_claim(claim, buchi::ClaimStyle::compact);
}

}  // namespace

std::vector<std::string> notes_on_normal_form(const ModelClaim& given,
                                              const buchi::Budget& budget) {
  const std::string name = given.claim.name.empty() ? "the claim" : given.claim.name;
  std::vector<std::string> notes;
  if (given.why_not_spins && given.claim.following_matters) {
    notes.push_back(
        fmt::format("{} is translated here, since {}; it may check the model's assertions "
                    "along other runs than Spin's automaton would",
                    name, *given.why_not_spins));
  }
  if (normal_form_follows_further(given.claim, budget)) {
    notes.push_back(
        fmt::format("how far {} follows a run depends on how often states repeat; the result "
                    "follows the furthest, and may find more of the model's assertions to fail",
                    name));
  }
  return notes;
}

std::variant<std::string, SensitiveClaim> normalize_model(const Input& input,
                                                          const std::string& bytes,
                                                          buchi::Alphabet alphabet,
                                                          const buchi::Budget& budget,
                                                          std::vector<std::string>& notes) {
  const std::optional<Model> model = model_in(input, budget.stop);
  if (!model)
    throw InputError(input.source.name + " has no process; for claims alone, use --to never");
  Replacements changes;
  for (const NamedClaim& named : model->claims) {
    try {
      budget.stop.check();
      const ModelClaim given = read_claim(*model, named, Translator::spin_if_possible, budget);
      notes.insert(notes.end(), given.notes.begin(), given.notes.end());
      if (auto words = stutter_witness(given, budget))
        return SensitiveClaim{given.claim.name, std::move(*words),
                              given.claim.automaton.header.propositions};
      changes.claims.push_back(
          normal_claim(given, named.never ? "" : "the violations of " + formula_text(*model, named),
                       alphabet, budget));
      changes.drops_promises = changes.drops_promises || given.tests_promised_channel;
      const std::set<ProctypeId>& overlooked = given.overlooked.proctypes;
      if (!std::includes(changes.global_proctypes.begin(), changes.global_proctypes.end(),
                         overlooked.begin(), overlooked.end()))
        notes.push_back(fmt::format("for {}, {}", given.claim.name, given.overlooked.first));
      changes.global_proctypes.insert(overlooked.begin(), overlooked.end());
      for (std::string& note : notes_on_normal_form(given, budget))
        notes.push_back(std::move(note));
    } catch (const LimitReached& limit) {
      throw LimitReached(
          fmt::format("the claim {} cannot be converted: {}", named.name, limit.what()));
    }
  }
  if (changes.claims.empty()) notes.emplace_back("the model has no claim");
  if (changes.drops_promises) {
    notes.emplace_back(
        "a claim tests a channel that may have an xr or xs, which makes Spin's reduction "
        "invalid; so those declarations now stand under #if 0");
  }
  for (const ProctypeId id : changes.global_proctypes) {
    notes.push_back(
        fmt::format("{} now has `provided (1)`, so that Spin takes none of its steps for private",
                    model->proctypes[id].name));
  }
  return replace_claims(input, bytes, *model, changes, budget.stop);
}

}  // namespace porcheck::promela
