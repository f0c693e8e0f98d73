#include "scheme/language/term.hpp"

#include <algorithm>

namespace porcheck::scheme {
Term term_of(const Expression& expression) {
  Term term{expression.form, std::string(expression.head.text), {}, {}};
  for (const Expression& operand : expression.operands) term.operands.push_back(term_of(operand));
  for (const Binder& binder : expression.binders) {
    Range& range = term.ranges.emplace_back(Range{{}, term_of(binder.domain)});
    for (const Token& name : binder.names) range.names.emplace_back(name.text);
  }
  return term;
}

Term name_term(std::string name) { return {Term::Form::name, std::move(name), {}, {}}; }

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

}  // namespace porcheck::scheme
