#include <fmt/core.h>

#include "weaken/rules.hpp"

namespace porcheck::weaken {
namespace {

// Narrows the range of the binder, or for a longer tuple asks about its first parts.
Term with_range_in(Term term, std::size_t at, const Region& region) {
  const Term set = name_term(region.definition.name);
  Range& range = term.ranges[at];
  if (range.names.size() <= region.parts) {
    const bool is_everywhere = range.domain.head == (region.parts == 1 ? "State" : "Node");
    range.domain = is_everywhere ? set : fill("_0 & _1", {range.domain, set});
    return term;
  }
  const Term first = name_term(range.names[0]);
  const Term member =
      region.parts == 1 ? first : fill("(_0, _1)", {first, name_term(range.names[1])});
  term.operands[0] = fill(term.head == "all" ? "_0 in _1 implies _2" : "_0 in _1 and _2",
                          {member, set, term.operands[0]});
  return term;
}

// For `all q: State, s: AutomatonState`.
Term with_pair_in(Term term, std::size_t at, const Region& region) {
  Range& second = term.ranges[at + 1];
  Term& body = term.operands[0];
  body = fill(term.head == "all" ? "(_0, _1) in _2 implies _3" : "(_0, _1) in _2 and _3",
              {name_term(term.ranges[at].names[0]), name_term(second.names[0]),
               name_term(region.definition.name), body});
  return term;
}

}  // namespace

std::vector<Rewrite> confinements(const Site& site, const Region& region) {
  const Term& term = site.term;
  const bool up = site.direction == Direction::up;
  std::vector<Rewrite> rewrites;
  const bool is_projection = region.parts == 1 && (region.extent == Extent::reduced_product ||
                                                   region.extent == Extent::full_product);
  const auto offer = [&](Term confined, const std::string& what) {
    rewrites.push_back(
        {std::move(confined),
         fmt::format("{} only {}{}", what, is_projection ? "at the program states " : "",
                     where(region.extent)),
         {region.definition},
         region.extent});
  };
  const Term set = name_term(region.definition.name);
  if (term.form == Term::Form::quantifier && up == (term.head != "some")) {
    // Later states are mostly reached from the first, so that is the one to confine.
    std::size_t at = 0;
    while (at + 1 < term.ranges.size() && term.ranges[at].domain.head == "Op") ++at;
    const Range& range = term.ranges[at];
    const std::string what = (up ? "ask it of " : "look for ") + cited(range);
    if (region.parts == 2 && range.names.size() == 1 && at + 1 < term.ranges.size() &&
        term.ranges[at + 1].names.size() == 1)
      offer(with_pair_in(term, at, region), what + " and its automaton state");
    offer(with_range_in(term, at, region), what);
  }
  if (up && site.calls("acyclic")) {
    offer(fill(region.parts == 1 ? "acyclic({_q -> _q2 in _0 | _q in _1})"
                                 : "acyclic({(_q, _s) -> (_q2, _s2) in _0 | (_q, _s) in _1})",
               {term.operands[0], set}),
          "ask " + cited(term));
  }
  if (up && term.is_operation("subset"))
    offer(fill("_0 & _2 subset _1", {term.operands[0], term.operands[1], set}),
          "ask " + cited(term));
  if (!up && site.calls("lasso")) {
    Term confined = term;
    confined.operands[0] = fill("_0 & _1", {term.operands[0], set});
    offer(confined, "start " + cited(term));
  }
  return rewrites;
}

}  // namespace porcheck::weaken
