// Lowers the forms that look at whole sets: subsets, fixpoints, counts and words.
//
// Each is reduced to one kind of node. A greatest fixpoint is the complement of a least one. A
// comparison of numbers moves all counts to one side and becomes "at most", and an equation of
// numbers or of words becomes two inequalities or inclusions.
#include <fmt/core.h>

#include <algorithm>

#include "scheme/language/lowering.hpp"
#include "scheme/polarity.hpp"
#include "support/text.hpp"

namespace porcheck::scheme {
namespace {

NodeId table_of(Logic& logic, const Set& set, std::int64_t amount = 0) {
  const Vars tuple = fresh_variables(logic, sorts_of(logic, set.members));
  return logic.add({.kind = Kind::table,
                    .binds = tuple,
                    .children = {contains(logic, set, tuple)},
                    .amount = amount});
}

bool starts_with(const Sorts& whole, const Sorts& part) {
  return whole.size() >= part.size() && std::equal(part.begin(), part.end(), whole.begin());
}

}  // namespace

std::optional<Set> Lowering::set_of_sets(const Expression& expression, Scope& scope) {
  if (module_.version == 1) return std::nullopt;
  Set family = set(expression, scope);
  if (family.members.size() != 1 ||
      logic_.signature.element_of(logic_.sort(family.members[0])) == nullptr)
    return std::nullopt;
  return family;
}

Meaning Lowering::subsets(const Expression& expression, Scope& scope) {
  const Set whole = set(expression.operands[0], scope);
  const Sort sort =
      logic_.signature.sort_for({FurtherSort::Form::sets, "", sorts_of(logic_, whole.members)});
  if (logic_.is_true(whole.body)) return everything(logic_, {sort});
  return make_set(logic_, {sort}, [&](const Vars& value) {
    const Set held = set_held_by(logic_, value[0]);
    return logic_.quantify(
        Kind::forall, held.members,
        logic_.connect(Kind::implication, {held.body, contains(logic_, whole, held.members)}));
  });
}

// A greatest fixpoint is the complement of the least one of the dual formula.
Meaning Lowering::fixpoint(const Expression& expression, Scope& scope) {
  const Token& name = expression.binders[0].names[0];
  if (scope.find(name.text) != nullptr) {
    fail_at(scope.file->source, name.offset,
            fmt::format("'{}' is already a variable here", name.text));
  }
  const auto dual = [&](NodeId node) {
    return expression.head.text == "greatest" ? logic_.negate(node) : node;
  };
  const Sorts sorts = type(expression.binders[0].domain, scope);
  const VarId approximant =
      logic_.variable(logic_.signature.sort_for({FurtherSort::Form::approximant, ""}));
  scope.locals.emplace_back(
      name.text, make_set(logic_, sorts, [&](const Vars& member) {
        return dual(logic_.atom(Relation::approximated, concatenate(Vars{approximant}, member)));
      }));
  const Set grown = set(expression.operands[0], scope, sorts);
  scope.locals.pop_back();
  const Vars tuple = fresh_variables(logic_, sorts);
  const NodeId body = dual(contains(logic_, grown, tuple));
  if (!is_positive_in(logic_, body, approximant)) {
    scope.fail(
        expression,
        fmt::format("this fixpoint is not monotone: a larger '{0}' could give a smaller set. "
                    "'{0}' must stand under an even number of negations ('not', 'no', after '-' "
                    "or 'all x in', before 'implies' or 'subset'), and never beside 'iff' or '=' "
                    "or in a set that is used as a value",
                    name.text));
  }
  return make_set(logic_, sorts, [&](const Vars& member) {
    return dual(logic_.add({.kind = Kind::least,
                            .arguments = member,
                            .binds = concatenate(Vars{approximant}, tuple),
                            .children = {body}}));
  });
}

bool Lowering::is_call_of(std::string_view built_in, const Expression& expression,
                          const Scope& scope) const {
  return module_.version > 1 && expression.form == Expression::Form::call &&
         expression.head.text == built_in && scope.find(built_in) == nullptr &&
         !find_declared(built_in, scope);
}

bool Lowering::is_numeric(const Expression& expression, const Scope& scope) const {
  if (expression.form == Expression::Form::operation && is_one_of(expression.head.text, {"+", "-"}))
    return is_numeric(expression.operands[0], scope);
  return expression.form == Expression::Form::number || is_call_of("count", expression, scope);
}

struct Lowering::Sum {
  std::vector<std::pair<Set, std::int64_t>> counts;  // each with its sign
  std::int64_t constant = 0;
};

void Lowering::add_terms(const Expression& expression, Scope& scope, std::int64_t sign, Sum& sum) {
  if (!is_numeric(expression, scope)) {
    fail_at(scope.file->source, expression.begin,
            "expected a number or count(A); sets are compared with 'subset' and '='");
  }
  if (expression.form == Expression::Form::number) {
    sum.constant += sign * std::stol(std::string(expression.head.text));
  } else if (expression.form == Expression::Form::call) {
    check_arity(expression, scope, 1);
    sum.counts.emplace_back(set(expression.operands[0], scope), sign);
  } else {
    add_terms(expression.operands[0], scope, sign, sum);
    add_terms(expression.operands[1], scope, expression.head.text == "-" ? -sign : sign, sum);
  }
}

NodeId Lowering::compare_numbers(const Expression& expression, Scope& scope) {
  const std::string_view word = expression.head.text;
  if (word == "in" || word == "subset")
    scope.fail(expression, "numbers are compared with =, !=, <, <=, > and >=");
  Sum difference;
  add_terms(expression.operands[0], scope, 1, difference);
  add_terms(expression.operands[1], scope, -1, difference);
  // That `sign` times the difference is at most `most`.
  const auto at_most = [&](std::int64_t sign, std::int64_t most) {
    Node node{.kind = Kind::at_most, .amount = most - sign * difference.constant};
    for (const auto& [counted, own_sign] : difference.counts)
      node.children.push_back(table_of(logic_, counted, sign * own_sign));
    return logic_.add(std::move(node));
  };
  if (word[0] == '<' || word[0] == '>')
    return at_most(word[0] == '<' ? 1 : -1, word.size() == 1 ? -1 : 0);
  const NodeId same = logic_.connect(Kind::conjunction, {at_most(1, 0), at_most(-1, 0)});
  return word == "=" ? same : logic_.negate(same);
}

struct Lowering::Words {
  std::vector<NodeId> tables;
  std::vector<Sorts> types;  // of a letter, and of each kind of ending
};

Lowering::Words Lowering::words(const Expression& expression, Scope& scope) {
  if (!is_call_of("words", expression, scope))
    scope.fail(expression, "words are compared with words, as in 'words(...) subset words(...)'");
  const std::vector<Expression>& operands = expression.operands;
  if (operands.size() < 3)
    scope.fail(expression, "'words' takes starts, steps and at least one set of ends");
  const Set starts = set(operands[0], scope);
  const Sorts vertex = sorts_of(logic_, starts.members);
  const auto width = static_cast<long>(vertex.size());
  const Set steps = set(operands[1], scope);
  const Sorts step = sorts_of(logic_, steps.members);
  if (step.size() < 2 * vertex.size() || !starts_with(step, vertex) ||
      Sorts(step.end() - width, step.end()) != vertex) {
    mismatch(
        operands[1], scope,
        fmt::format("steps (a set of {0} * L * {0}, for a type L of letters)", type_text(vertex)),
        steps);
  }
  Words result{{table_of(logic_, starts), table_of(logic_, steps)},
               {Sorts(step.begin() + width, step.end() - width)}};
  for (const Expression& operand : std::span(operands).subspan(2)) {
    const Set ends = set(operand, scope);
    const Sorts end = sorts_of(logic_, ends.members);
    if (!starts_with(end, vertex))
      mismatch(operand, scope, fmt::format("ends (a set of {0}, or of {0} * T)", type_text(vertex)),
               ends);
    result.tables.push_back(table_of(logic_, ends));
    result.types.emplace_back(end.begin() + width, end.end());
  }
  return result;
}

NodeId Lowering::compare_words(const Expression& expression, Scope& scope) {
  const std::string_view word = expression.head.text;
  if (word == "in") scope.fail(expression, "words are compared with 'subset', '=' or '!='");
  const Words left = words(expression.operands[0], scope);
  const Words right = words(expression.operands[1], scope);
  if (left.types != right.types) {
    scope.fail(
        expression,
        "both sides must have letters of one type, and as many sets of ends, of the same types "
        "after the vertex");
  }
  const auto included = [&](const Words& smaller, const Words& larger) {
    Node node{.kind = Kind::included, .children = smaller.tables};
    node.children.insert(node.children.end(), larger.tables.begin(), larger.tables.end());
    return logic_.add(std::move(node));
  };
  if (word == "subset") return included(left, right);
  const NodeId same =
      logic_.connect(Kind::conjunction, {included(left, right), included(right, left)});
  return word == "=" ? same : logic_.negate(same);
}

}  // namespace porcheck::scheme
