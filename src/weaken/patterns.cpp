#include "weaken/patterns.hpp"

#include "support/text.hpp"

namespace porcheck::weaken {
namespace {

void fill_holes(Term& term, const std::vector<Term>& parts) {
  if (term.form == Term::Form::name && term.head.size() == 2 && term.head[0] == placeholder_mark &&
      term.head[1] >= '0' && term.head[1] <= '9') {
    term = parts.at(static_cast<std::size_t>(term.head[1] - '0'));
    return;
  }
  for (Range& range : term.ranges) fill_holes(range.domain, parts);
  for (Term& operand : term.operands) fill_holes(operand, parts);
}

std::string in_backquotes(std::string text) {
  constexpr std::size_t most_characters = 60;
  std::erase(text, placeholder_mark);
  return "`" + shortened(text, most_characters) + "`";
}

}  // namespace

Term fill(std::string_view pattern, const std::vector<Term>& parts) {
  const Source source{"a pattern", "version 2 claim " + std::string(pattern)};
  Term term = term_of(scheme::parse_scheme(source).declarations.at(0).body.value());
  for_each_name(term, [](std::string& name) {
    if (name[0] == '_') name[0] = placeholder_mark;
  });
  fill_holes(term, parts);
  return term;
}

std::string cited(const Term& term) { return in_backquotes(text_of(term)); }
std::string cited(const Range& range) { return in_backquotes(text_of(range)); }

FreshNames::FreshNames(std::vector<Item> items) {
  for (Item& item : items) for_each_name(item, [&](std::string& name) { taken_.insert(name); });
}

std::string FreshNames::take(const std::string& stem) {
  std::string name = stem;
  while (!taken_.insert(name).second) name += '\'';
  return name;
}

}  // namespace porcheck::weaken
