#include "weaken/derive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scheme/language/loading.hpp"
#include "support/invariant.hpp"
#include "weaken/flatten.hpp"
#include "weaken/rewriter.hpp"

namespace porcheck::weaken {
namespace {

// Whether the same options of `check` ask about the same instances.
bool has_same_instances(const scheme::Scheme& one, const scheme::Scheme& other) {
  return speaks_of_automaton(one) == speaks_of_automaton(other) &&
         speaks_of_labels(one) == speaks_of_labels(other);
}

class Deriver {
 public:
  Deriver(Draft draft, const Stop& stop)
      : result_{draft, {variant_of(draft, {})}},
        rewriter_(draft, result_.variants[0].scheme, stop),
        stop_(stop) {
    for (Item& item : draft.items) {
      if (item.form == Item::Form::condition) conditions_.push_back(std::move(item));
    }
  }

  Derivation run() {
    for (const Item& condition : conditions_) {
      offer({{{condition.name, std::nullopt}}, {}, "drop it"});
      std::map<std::string, std::size_t> places;
      for (Rewrite& rewrite : rewriter_.weakenings(condition.body.value())) {
        std::size_t& earlier = places[rewrite.change];
        if (earlier > 0) rewrite.change += fmt::format(" (occurrence {})", earlier + 1);
        if (offer(weakening_of(condition, rewrite))) ++earlier;
      }
    }
    for (const Extent extent : {Extent::reduced_program, Extent::reduced_product}) {
      Weakening all{{}, {}, "ask every condition only " + where(extent)};
      for (const Item& condition : conditions_) confine(condition, extent, all);
      if (!all.replacements.empty()) offer(std::move(all));
    }
    result_.is_complete = !rewriter_.has_left_out_some();
    return std::move(result_);
  }

 private:
  static Weakening weakening_of(const Item& condition, const Rewrite& rewrite) {
    return {{{condition.name, rewrite.term}}, rewrite.helpers, rewrite.change};
  }

  // The reader of schemes is the type check of the rules.
  std::optional<Variant> if_well_formed(Weakening weakening) const {
    stop_.check();
    const scheme::Scheme& original = result_.variants[0].scheme;
    try {
      Variant variant = variant_of(result_.draft, std::move(weakening));
      if (has_same_instances(variant.scheme, original) &&
          variant.scheme.warnings.size() <= original.warnings.size())
        return variant;
      return std::nullopt;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  bool offer(Weakening weakening) {
    auto variant = if_well_formed(std::move(weakening));
    if (!variant) return false;
    // Each variant holds the whole scheme.
    constexpr std::size_t max_terms = 2'000'000;
    constexpr std::size_t bytes_per_term = 16;
    terms_ += std::max(variant->scheme.logic.size(), variant->text.size() / bytes_per_term);
    if (terms_ > max_terms) {
      throw LimitReached(fmt::format(
          "together the variants have more than the limit of {} terms; drop some conditions",
          max_terms));
    }
    result_.variants.push_back(std::move(*variant));
    return true;
  }

  // Confines each conjunct at its outermost place.
  void confine(const Item& condition, Extent extent, Weakening& all) {
    std::vector<Term> parts = rewriter_.conjuncts(condition.body.value());
    bool changed = false;
    for (Term& part : parts) {
      for (const Rewrite& rewrite : rewriter_.weakenings(part)) {
        if (rewrite.extent != extent || !if_well_formed(weakening_of(condition, rewrite))) continue;
        part = rewrite.term;
        for (const Item& helper : rewrite.helpers) {
          if (std::ranges::count(all.helpers, helper.name, &Item::name) == 0)
            all.helpers.push_back(helper);
        }
        changed = true;
        break;
      }
    }
    if (!changed) return;
    all.replacements.push_back(
        {condition.name, parts.size() == 1 ? parts[0] : Term{Term::Form::operation, "and", parts}});
  }

  Derivation result_;
  Rewriter rewriter_;
  const Stop& stop_;
  std::vector<Item> conditions_;  // the required ones
  std::size_t terms_ = 0;         // of the variants
};

}  // namespace

Derivation derive(const Source& source, const scheme::Scheme& scheme, const Stop& stop) {
  constexpr std::size_t max_conditions = 128;
  if (scheme.conditions.size() > max_conditions) {
    throw InputError(fmt::format("{} has {} conditions, and the limit for weaken is {}",
                                 scheme.name, scheme.conditions.size(), max_conditions));
  }
  Draft draft = flatten(scheme::module_from(source, {stop}), scheme);
  constexpr std::size_t max_text_bytes = std::size_t{64} << 10U;
  if (text_of(draft).size() > max_text_bytes) {
    throw InputError(fmt::format("as one file, {} is larger than the limit of {} KiB for weaken",
                                 scheme.name, max_text_bytes >> 10U));
  }
  Derivation derivation = Deriver(std::move(draft), stop).run();
  invariant(has_same_instances(derivation.variants[0].scheme, scheme),
            "a scheme has the same instances as one file");
  return derivation;
}

}  // namespace porcheck::weaken
