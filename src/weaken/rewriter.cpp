#include "weaken/rewriter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace porcheck::weaken {
namespace {

void append(std::vector<Rewrite>& to, std::vector<Rewrite> more) {
  std::ranges::move(more, std::back_inserter(to));
}

}  // namespace

Rewriter::Rewriter(const Draft& draft, const scheme::Scheme& scheme, const Stop& stop)
    : vocabulary_(draft), regions_(regions_of(draft, scheme)), stop_(stop) {}

std::vector<Rewrite> Rewriter::weakenings(const Term& formula) {
  return rewrites(formula, {Direction::up, Rules::all, false, {}});
}

std::vector<Term> Rewriter::conjuncts(const Term& formula) const {
  const Definition* definition = vocabulary_.definition_of(formula, {});
  const Term& meant = definition != nullptr && definition->can_be_copied && formula.operands.empty()
                          ? definition->item.body.value()
                          : formula;
  return meant.is_operation("and") ? meant.operands : std::vector{meant};
}

std::vector<Rewrite> Rewriter::own_rewrites(const Term& term, const Place& place) const {
  const Site site{term, place.direction, place.locals, vocabulary_};
  std::vector<Rewrite> found = path_rewrites(site);
  if (place.rules == Rules::paths_only) return found;
  for (const Region& region : regions_) {
    // Every region in every helper would multiply the variants, and tell little more than one.
    if (!place.in_definition || place.locals.empty() || region.extent == regions_[0].extent)
      append(found, confinements(site, region));
  }
  append(found, logical_rewrites(site));
  return found;
}

std::vector<Rewrite> Rewriter::rewrites_of_call(const Term& call, const Place& place) {
  const Definition* definition = vocabulary_.definition_of(call, place.locals);
  if (definition == nullptr || !definition->can_be_copied) return {};
  const Item& item = definition->item;
  const Term& body = item.body.value();
  const Rules rules = definition->is_shipped && body.form == Term::Form::comprehension
                          ? Rules::paths_only
                          : place.rules;
  const std::tuple key{item.name, place.direction, rules};
  if (!in_definitions_.contains(key))
    in_definitions_.emplace(key,
                            rewrites(body, {place.direction, rules, true, item.parameter_names()}));
  std::vector<Rewrite> found = in_definitions_.at(key);
  for (Rewrite& rewrite : found) {
    const std::string name = fmt::format("{}{}_changed#{}", placeholder_mark, item.name, ++copies_);
    rewrite.helpers.push_back(
        {Item::Form::definition, name, "", item.parameters, std::exchange(rewrite.term, call)});
    rewrite.term.head = name;
    rewrite.change = fmt::format("in {}, {}", cited(call), rewrite.change);
    ++rewrite.depth;
  }
  return found;
}

// In `commutes(a, b) and commutes(b, a)`, one call makes up for most changes to the other.
std::vector<Rewrite> Rewriter::rewrites_of_twin_calls(const Term& term, const Place& place) {
  std::vector<Rewrite> found;
  if (!term.is_operation("and") && !term.is_operation("or")) return found;
  for (auto call = term.operands.begin(); call != term.operands.end(); ++call) {
    if (call->form != Term::Form::call ||
        std::ranges::find(term.operands, call->head, &Term::head) != call ||
        std::ranges::count(term.operands, call->head, &Term::head) < 2)
      continue;
    for (Rewrite& rewrite : rewrites_of_call(*call, place)) {
      const std::string copy = std::exchange(rewrite.term, term).head;
      for (Term& operand : rewrite.term.operands) {
        if (operand.head == call->head) operand.head = copy;
      }
      rewrite.change = fmt::format("in each `{}`{}", call->head,
                                   rewrite.change.substr(("in " + cited(*call)).size()));
      found.push_back(std::move(rewrite));
    }
  }
  return found;
}

std::vector<Rewrite> Rewriter::rewrites(const Term& term, const Place& place) {
  std::vector<Rewrite> found = own_rewrites(term, place);
  const auto trim = [&] {
    std::ranges::stable_sort(found, {}, &Rewrite::depth);
    if (found.size() <= max_rewrites) return;
    found.resize(max_rewrites);
    has_left_out_some_ = true;
  };
  Place inner = place;
  const auto descend = [&](std::optional<Direction> direction, bool keeps_extent, auto part_of) {
    if (!direction) return;
    stop_.check();
    inner.direction = *direction;
    for (Rewrite& rewrite : rewrites(part_of(term), inner)) {
      stop_.check();
      Term part = std::exchange(rewrite.term, term);
      part_of(rewrite.term) = std::move(part);
      if (!keeps_extent) rewrite.extent.reset();
      found.push_back(std::move(rewrite));
    }
    trim();
  };
  for (std::size_t at = 0; at < term.ranges.size(); ++at) {
    descend(
        Vocabulary::domain_direction(term, place.direction),
        false, [at](auto& whole) -> auto& { return whole.ranges[at].domain; });
    const std::vector<std::string>& names = term.ranges[at].names;
    inner.locals.insert(inner.locals.end(), names.begin(), names.end());
  }
  for (std::size_t at = 0; at < term.operands.size(); ++at) {
    descend(
        vocabulary_.operand_direction(term, at, place.direction, place.locals),
        true, [at](auto& whole) -> auto& { return whole.operands[at]; });
  }
  append(found, rewrites_of_call(term, place));
  append(found, rewrites_of_twin_calls(term, place));
  trim();
  return found;
}

}  // namespace porcheck::weaken
