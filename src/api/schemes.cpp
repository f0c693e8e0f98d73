#include "api/calls.hpp"
#include "commands/check.hpp"
#include "commands/explain.hpp"
#include "support/reading.hpp"

namespace porcheck::api {

struct Scheme::Contents : commands::LoadedScheme {};

namespace {

std::shared_ptr<const Scheme::Contents> contents_of(const commands::Input& input) {
  return with_public_errors([&] {
    commands::Context silent;
    return std::make_shared<const Scheme::Contents>(Scheme::Contents{load(input, {}, silent)});
  });
}

Answer checked(const scheme::Scheme& scheme, const std::optional<commands::Input>& property,
               const Bounds& bounds, const Limits& limits) {
  commands::CheckRequest request{
      .property = {property},
      .bounds = {bounds.states, bounds.ops, bounds.edges, bounds.deterministic}};
  for (const auto& [name, size] : bounds.sorts)
    request.bounds.sorts.push_back(name + "=" + std::to_string(size));
  // `letters` always has a value, so it is passed on only where it can matter.
  const bool takes_property = property && carries_automaton(scheme);
  if (!takes_property && search::question_for(scheme, 1, 1).letters)
    request.property.letters = bounds.letters;
  Report report{};
  commands::Context context = context_for(limits, report);
  context.warn_all(scheme.warnings);
  take_views(views_of(check_scheme(scheme, request, context), request, context), context, report);
  return report;
}

}  // namespace

Text Text::from_file(const std::string& path) {
  return with_public_errors([&] { return Text{path, read_bytes(path, {})}; });
}

Text Text::shipped_automaton(const std::string& name) {
  const std::optional<Source> found = find_shipped(Shelf::automata, name);
  if (!found) throw Error(Error::Kind::bad_input, "there is no shipped automaton " + name);
  return {found->name, found->text};
}

Scheme Scheme::load(const std::string& name_or_path) { return Scheme(contents_of(name_or_path)); }

Scheme Scheme::read(const Text& text) { return Scheme(contents_of(input_from(text))); }

std::vector<std::string> Scheme::conditions() const {
  std::vector<std::string> names;
  for (const scheme::Condition& condition : contents_->scheme.conditions) {
    if (condition.use == scheme::Condition::Use::required) names.push_back(condition.name);
  }
  return names;
}

Scheme Scheme::without(const std::string& condition) const {
  return with_public_errors([&] {
    const auto changed = std::make_shared<Contents>(*contents_);
    std::vector<std::string> dropped = changed->scheme.dropped;
    dropped.push_back(condition);
    adjust_conditions(changed->scheme, dropped, {});
    return Scheme(changed);
  });
}

Answer check(const Scheme& scheme, const Text& property, Bounds bounds, const Limits& limits) {
  return with_public_errors(
      [&] { return checked(scheme.contents().scheme, input_from(property), bounds, limits); });
}

Answer check_without_property(const Scheme& scheme, const Bounds& bounds, const Limits& limits) {
  return with_public_errors([&] {
    const scheme::Scheme& read = scheme.contents().scheme;
    if (speaks_of_automaton(read))
      throw InputError(read.name + " speaks of an automaton, so it needs a property");
    return checked(read, std::nullopt, bounds, limits);
  });
}

Answer explain(const Scheme& scheme, const Text& instance, const Limits& limits) {
  return with_public_errors([&]() -> Answer {
    const commands::ExplainRequest request{input_from(instance)};
    Report report{};
    commands::Context context = context_for(limits, report);
    take_views(views_of(explain_under(scheme.contents(), request, context), request, context),
               context, report);
    return report;
  });
}

}  // namespace porcheck::api
