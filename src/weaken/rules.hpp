// The ways to move one term up or down by changing its outermost part.
//
// To move up is to become a weaker formula or a larger set (vocabulary.hpp): a conjunct is dropped,
// say, or a quantifier is confined to reachable states. The rules only make proposals. They know no
// types, so the language refuses some of their terms, and comparison.hpp checks that the rest are
// weaker.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "weaken/regions.hpp"
#include "weaken/vocabulary.hpp"

namespace porcheck::weaken {

struct Rewrite {
  Term term;
  std::string change;                 // in words
  std::vector<Item> helpers = {};     // new definitions, named by placeholders
  std::optional<Extent> extent = {};  // if it confines the formula
  std::size_t depth = 0;              // the definitions between the term and the change
};

struct Site {
  const Term& term;
  Direction direction;
  const Locals& locals;
  const Vocabulary& vocabulary;

  bool calls(std::string_view built_in) const {
    return vocabulary.is_built_in(term, built_in, locals);
  }
};

// Of connectives, quantifiers, comparisons and operations on sets.
std::vector<Rewrite> logical_rewrites(const Site& site);
// Shorter paths and cycles.
std::vector<Rewrite> path_rewrites(const Site& site);
// The same, but only in a region.
std::vector<Rewrite> confinements(const Site& site, const Region& region);

}  // namespace porcheck::weaken
