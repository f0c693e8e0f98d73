#include "promela/claim_by_claim.hpp"

#include "promela/parse/single_claims.hpp"

namespace porcheck::promela {
namespace {

// A never claim's statements come last in its own model, and end with its closing brace.
void renumber_waived(Trail& trail, std::size_t shared_statements, const Model& part,
                     const Model& whole, const NamedClaim& claim) {
  for (StatementId& id : trail.waived) {
    if (index(id) < shared_statements) continue;
    const std::size_t from_end = part.statements.size() - 1 - index(id);
    id = id_at<StatementId>(index(whole.proctypes[claim.never.value()].body.back()) - from_end);
  }
}

}  // namespace

void verify_each(const Model& model, const std::vector<Property>& properties,
                 const Settings& settings, const engine::Watch& watch,
                 const std::function<void(Result)>& take) {
  SingleClaims single(model, watch.stop.reason() ? 0 : properties.size());
  std::size_t next = 0;
  for (const Property& property : properties) {
    while (next < model.claims.size() && model.claims[next].name != property.claim) ++next;
    const std::optional<Model> part = next == model.claims.size() || watch.stop.reason()
                                          ? std::nullopt
                                          : single.model_for(model.claims[next]);
    if (!part) {
      take(verify(model, property, settings, watch));
      continue;
    }
    const NamedClaim& claim = model.claims[next];
    Result result = verify(*part, property, settings, watch);
    if (result.further) {
      for (Finding& finding : *result.further)
        renumber_waived(finding.trail, single.shared_statements(), *part, model, claim);
    }
    take(std::move(result));
  }
}

}  // namespace porcheck::promela
