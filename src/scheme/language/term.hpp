// An expression of the scheme language that owns its text, so that it can be rewritten and printed.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "scheme/language/syntax.hpp"

namespace porcheck::weaken {

struct Range;

struct Term {
  using Form = scheme::Expression::Form;

  Form form = Form::name;
  std::string head;
  std::vector<Term> operands;
  std::vector<Range> ranges;

  bool is_named() const { return form == Form::name || form == Form::call; }
  bool is_operation(std::string_view symbol) const {
    return form == Form::operation && head == symbol;
  }
  bool is_empty_set() const { return form == Form::listed_set && operands.empty(); }
};

// A binder.
struct Range {
  std::vector<std::string> names;
  Term domain;
};

// Starts a name that is yet to be chosen. No file can have it, so it captures nothing.
constexpr char placeholder_mark = '@';

Term term_of(const scheme::Expression& expression);
Term name_term(std::string name);

// Parses `pattern`, where _0 to _9 stand for `parts`, and _name for a placeholder.
Term fill(std::string_view pattern, const std::vector<Term>& parts = {});

// Visits each name, those of variables too.
void for_each_name(Term& term, const std::function<void(std::string&)>& visit);

// The same, but only where the name is none of `variables` and is not bound in the term.
void for_each_free_name(Term& term, std::vector<std::string> variables,
                        const std::function<void(std::string&)>& visit);

}  // namespace porcheck::weaken
