// What the rules build new terms with: patterns in the language's own syntax, and names that are
// chosen only once the whole variant is known.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "scheme/language/draft.hpp"
#include "scheme/language/printing.hpp"

namespace porcheck::weaken {

using scheme::Draft;
using scheme::Item;
using scheme::name_term;
using scheme::Range;
using scheme::Term;
using scheme::TypedName;

// Starts a name that is yet to be chosen. No file can have it, so it captures nothing.
constexpr char placeholder_mark = '@';

// Parses `pattern`, where _0 to _9 stand for `parts`, and _name for a placeholder.
Term fill(std::string_view pattern, const std::vector<Term>& parts = {});

// In backquotes and cut short, for a sentence.
std::string cited(const Term& term);
std::string cited(const Range& range);

// Hands out names that none of the items has. No stem may be a name of the language or the prelude.
class FreshNames {
 public:
  explicit FreshNames(std::vector<Item> items);
  std::string take(const std::string& stem);

 private:
  std::set<std::string> taken_;
};

}  // namespace porcheck::weaken
