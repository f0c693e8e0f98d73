// An expression of the scheme language that owns its text, so that it can be rewritten and printed.
//
// The parser's Expression cannot serve for that. Its names are views into one source file, and its
// offsets let errors and reasons quote that file. A rewritten expression mixes parts of several
// files with names that stand in none, and outlives them all. So a Term has the same forms, but no
// places, and gets a meaning only by being printed and parsed again.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "scheme/language/syntax.hpp"

namespace porcheck::scheme {

struct Range;

struct Term {
  using Form = Expression::Form;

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

Term term_of(const Expression& expression);
Term name_term(std::string name);

// Visits each name, those of variables too.
void for_each_name(Term& term, const std::function<void(std::string&)>& visit);

// The same, but only where the name is none of `variables` and is not bound in the term.
void for_each_free_name(Term& term, std::vector<std::string> variables,
                        const std::function<void(std::string&)>& visit);

}  // namespace porcheck::scheme
