#include <fmt/core.h>

#include "weaken/rules.hpp"

namespace porcheck::weaken {

std::vector<Rewrite> path_rewrites(const Site& site) {
  std::vector<Rewrite> rewrites;
  const auto offer = [&](const std::string& pattern, const char* change) {
    rewrites.push_back(
        {fill(pattern, site.term.operands), fmt::format(fmt::runtime(change), cited(site.term))});
  };
  if (site.direction == Direction::down) {
    if (site.calls("reach")) {
      const std::string cut = "cut the paths from " + cited(site.term.operands[0]);
      rewrites.push_back({site.term.operands[0], cut + " to zero steps (the one-step form)"});
      // The range only gives the vertices their type.
      rewrites.push_back({fill("{_y in reach(_0, _1) | _y in _0 or some _x in _0 | _x -> _y in _1}",
                               site.term.operands),
                          cut + " to a length of at most 1"});
    }
    if (site.calls("closure")) offer("_0", "cut {} to one step");
    if (site.calls("lasso"))
      offer("some _x in reach(_0, _1) & _2 | _x -> _x in _1", "count only self-loops in {}");
    if (site.calls("words")) {
      Rewrite cut{site.term, fmt::format("cut {} to zero steps", cited(site.term))};
      cut.term.operands[1] = fill("_1 - _1", site.term.operands);
      rewrites.push_back(cut);
      cut.term.operands[1] = fill("{(_x, _l, _y) in _1 | _x in _0}", site.term.operands);
      cut.change = fmt::format("cut {} to the steps that leave a start", cited(site.term));
      rewrites.push_back(cut);
    }
    return rewrites;
  }
  if (site.calls("dfs")) {
    offer("all _x in reach(_0, _1) | _x -> _x in _1 implies _x -> _x in _2",
          "look only at self-loops in {}");
  }
  if (site.calls("acyclic")) {
    // One for each number of parts that a vertex may have.
    for (const auto& [from, to] : {std::pair{"_x", "_y"},
                                   {"(_x, _x2)", "(_y, _y2)"},
                                   {"(_x, _x2, _x3)", "(_y, _y2, _y3)"}}) {
      offer(fmt::format("no {0} -> {1} in _0 | {0} = {1}", from, to),
            "forbid only self-loops in {}");
      offer(fmt::format("no {0} -> {1} in _0 | {1} -> {0} in _0", from, to),
            "forbid only cycles of one or two steps in {}");
    }
  }
  return rewrites;
}

}  // namespace porcheck::weaken
