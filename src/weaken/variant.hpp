// A scheme with weaker conditions in the place of some of its own.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheme/scheme.hpp"
#include "weaken/patterns.hpp"

namespace porcheck::weaken {

struct Replacement {
  std::string condition;
  std::optional<Term> formula;  // nothing if the condition is dropped
};

struct Weakening {
  std::vector<Replacement> replacements;  // none for the scheme itself
  std::vector<Item> helpers;
  std::string change;  // in words

  std::vector<std::string> conditions() const;
  bool is_drop() const { return replacements.size() == 1 && !replacements[0].formula; }
};

struct Variant {
  Weakening weakening;
  std::string text;       // a whole file
  scheme::Scheme scheme;  // read from that
};

// Adds the weaker conditions and their helpers, and gives the conditions' names. Those that they
// replace become optional: so other text that uses them keeps its meaning, nothing falls out of
// use, and a witness shows how it breaks them.
std::vector<std::string> apply(const Weakening& weakening, Draft& draft);

// Throws InputError if the language refuses the result.
Variant variant_of(Draft draft, Weakening weakening);

}  // namespace porcheck::weaken
