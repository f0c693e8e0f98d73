#include "scheme/language/term.hpp"

#include <algorithm>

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

}  // namespace

Term term_of(const scheme::Expression& expression) {
  Term term{expression.form, std::string(expression.head.text), {}, {}};
  for (const scheme::Expression& operand : expression.operands)
    term.operands.push_back(term_of(operand));
  for (const scheme::Binder& binder : expression.binders) {
    Range& range = term.ranges.emplace_back(Range{{}, term_of(binder.domain)});
    for (const Token& name : binder.names) range.names.emplace_back(name.text);
  }
  return term;
}

Term name_term(std::string name) { return {Term::Form::name, std::move(name), {}, {}}; }

Term fill(std::string_view pattern, const std::vector<Term>& parts) {
  const Source source{"a pattern", "version 2 claim " + std::string(pattern)};
  Term term = term_of(scheme::parse_scheme(source).declarations.at(0).body.value());
  for_each_name(term, [](std::string& name) {
    if (name[0] == '_') name[0] = placeholder_mark;
  });
  fill_holes(term, parts);
  return term;
}

void for_each_name(Term& term, const std::function<void(std::string&)>& visit) {
  if (term.is_named()) visit(term.head);
  for (Range& range : term.ranges) {
    for (std::string& name : range.names) visit(name);
    for_each_name(range.domain, visit);
  }
  for (Term& operand : term.operands) for_each_name(operand, visit);
}

void for_each_free_name(Term& term, std::vector<std::string> variables,
                        const std::function<void(std::string&)>& visit) {
  if (term.is_named() && std::ranges::count(variables, term.head) == 0) visit(term.head);
  for (Range& range : term.ranges) {
    for_each_free_name(range.domain, variables, visit);
    variables.insert(variables.end(), range.names.begin(), range.names.end());
  }
  for (Term& operand : term.operands) for_each_free_name(operand, variables, visit);
}

}  // namespace porcheck::weaken
