#include <fmt/core.h>

#include "support/text.hpp"
#include "weaken/rules.hpp"

namespace porcheck::weaken {
namespace {

Rewrite replacement(const Term& old, Term term) {
  std::string change = fmt::format("replace {} by {}", cited(old), cited(term));
  return {std::move(term), std::move(change)};
}

Rewrite without_operand(const Term& term, std::size_t at) {
  Term rest = term;
  rest.operands.erase(rest.operands.begin() + static_cast<long>(at));
  if (rest.operands.size() == 1) rest = Term(rest.operands[0]);
  if (term.head != "and" && term.head != "or") return replacement(term, rest);
  return {rest, fmt::format("drop the {} {}", term.head == "and" ? "conjunct" : "alternative",
                            cited(term.operands[at]))};
}

// What may take the place of an operation, as patterns over its operands.
std::vector<std::string_view> patterns_for(const Term& term, Direction direction) {
  const std::string& symbol = term.head;
  const bool of_empty_set = term.operands[0].is_empty_set() || term.operands.back().is_empty_set();
  if (direction == Direction::up) {
    if (symbol == "iff") return {"_0 implies _1", "_1 implies _0"};
    if (symbol == "-") return {"_0"};
    if (symbol == "<") return {"_0 <= _1"};
    if (symbol == ">") return {"_0 >= _1"};
    if (symbol == "subset") return {"_0 = {} or _0 & _1 != {}"};
    if (symbol == "=" && !of_empty_set)
      return {"_0 subset _1", "_1 subset _0", "_0 <= _1", "_0 >= _1"};
    return {};
  }
  if (symbol == "implies") return {"_1", "not _0"};
  if (symbol == "subset") return {"_0 = _1"};
  if (symbol == "!=" && !of_empty_set)
    return {"not _0 subset _1", "not _1 subset _0", "_0 < _1", "_0 > _1"};
  return {};
}

std::vector<Rewrite> operation_rewrites(const Term& term, Direction direction) {
  std::vector<Rewrite> rewrites;
  if (direction == Direction::up ? is_one_of(term.head, {"and", "&"})
                                 : is_one_of(term.head, {"or", "+"})) {
    for (std::size_t at = 0; at < term.operands.size(); ++at)
      rewrites.push_back(without_operand(term, at));
  }
  for (const std::string_view pattern : patterns_for(term, direction))
    rewrites.push_back(replacement(term, fill(pattern, term.operands)));
  if (term.head == (direction == Direction::up ? "=" : "!=") && term.operands[1].is_empty_set()) {
    const bool up = direction == Direction::up;
    rewrites.push_back(
        {fill(up ? "all _x in _0, _y in _0 | _x = _y" : "some _x in _0, _y in _0 | _x != _y",
              term.operands),
         fmt::format("in {}, count a set of one member as empty", cited(term))});
  }
  return rewrites;
}

Term quantified(const std::string& quantifier, std::span<const Range> ranges, const Term& body) {
  if (ranges.empty()) return quantifier == "no" ? fill("not _0", {body}) : body;
  return {Term::Form::quantifier, quantifier, {body}, {ranges.begin(), ranges.end()}};
}

// Turns one binder of `all` or `no` into `some`, or one of `some` into `all`. The guard keeps the
// value that an empty range had. A premise counts as part of the last range.
Rewrite with_other_quantifier(const Term& term, std::size_t at) {
  const std::span ranges(term.ranges);
  const auto own = ranges.subspan(at, 1);
  const Term rest = quantified(term.head, ranges.subspan(at + 1), term.operands[0]);
  const bool existential = term.head == "some";
  Term turned;
  if (existential) {
    turned =
        fill("_0 and _1", {quantified("some", own, fill("true")), quantified("all", own, rest)});
  } else if (rest.is_operation("implies")) {
    turned = fill("_0 or _1", {quantified("no", own, rest.operands[0]),
                               quantified("some", own, fill("_0 and _1", rest.operands))});
  } else {
    turned = fill("_0 or _1", {quantified("no", own, fill("true")), quantified("some", own, rest)});
  }
  return {quantified(existential ? "some" : "all", ranges.first(at), turned),
          fmt::format(fmt::runtime(existential ? "ask it of all {}, not just of some"
                                               : "ask it of some {}, not of all"),
                      cited(own[0]))};
}

}  // namespace

std::vector<Rewrite> logical_rewrites(const Site& site) {
  const Term& term = site.term;
  const bool up = site.direction == Direction::up;
  if (term.form == Term::Form::operation) return operation_rewrites(term, site.direction);
  std::vector<Rewrite> rewrites;
  if (term.form == Term::Form::quantifier && up == (term.head != "some")) {
    for (std::size_t at = 0; at < term.ranges.size(); ++at)
      rewrites.push_back(with_other_quantifier(term, at));
  }
  if (term.form == Term::Form::number) {
    const long value = std::stol(term.head) + (up ? 1 : -1);
    if (value >= 0) rewrites.push_back(replacement(term, {term.form, std::to_string(value)}));
  }
  return rewrites;
}

}  // namespace porcheck::weaken
