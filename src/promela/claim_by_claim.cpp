#include "promela/claim_by_claim.hpp"

#include "promela/parse/parser.hpp"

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
  // For a few claims, reading the model again costs more than it saves.
  constexpr std::size_t few = 16;
  std::optional<Parser> parser;
  std::optional<Model> system;
  if (properties.size() > few && !watch.stop.reason())
    system = parser.emplace(model.source).parse_without_claims(model);
  std::size_t next = 0;
  for (const Property& property : properties) {
    while (next < model.claims.size() && model.claims[next].name != property.claim) ++next;
    if (!parser || !system || next == model.claims.size() || watch.stop.reason()) {
      take(verify(model, property, settings, watch));
      continue;
    }
    const NamedClaim& claim = model.claims[next];
    const Model part = parser->with_claim(*system, claim);
    Result result = verify(part, property, settings, watch);
    if (result.further) {
      for (Finding& finding : *result.further)
        renumber_waived(finding.trail, system->statements.size(), part, model, claim);
    }
    take(std::move(result));
  }
}

}  // namespace porcheck::promela
