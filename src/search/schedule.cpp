#include "search/schedule.hpp"

#include <algorithm>

namespace porcheck::search {
namespace {

using Open = std::set<std::size_t>;

std::size_t end_of_space(std::span<const Case> cases, std::size_t at) {
  return static_cast<std::size_t>(
      std::ranges::upper_bound(cases, cases[at].space, {}, &Case::space) - cases.begin());
}

bool starts_a_space(std::span<const Case> cases, std::size_t at) {
  return at == 0 || cases[at - 1].space != cases[at].space;
}

// Of the longest run of open cases before `end`.
std::size_t middle_of_longest_run(const Open& open, std::size_t end) {
  std::size_t middle = *open.begin();
  std::size_t longest = 0;
  std::size_t length = 0;
  std::size_t previous = 0;
  for (const std::size_t at : open) {
    if (at >= end) break;
    length = at == previous + 1 ? length + 1 : 1;
    previous = at;
    if (length <= longest) continue;
    longest = length;
    middle = at - (length - 1) / 2;
  }
  return middle;
}

}  // namespace

Chooser keep_apart(const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases) {
  return [&spaces, cases](const Open& open, std::optional<std::size_t> previous) {
    if (previous && open.contains(*previous + 1) && !starts_a_space(cases, *previous + 1))
      return *previous + 1;
    const std::size_t first = *open.begin();
    const std::size_t most_states = spaces[cases[first].space].states + 1;
    for (auto at = open.begin(); at != open.end() && spaces[cases[*at].space].states <= most_states;
         at = open.lower_bound(end_of_space(cases, *at))) {
      if (starts_a_space(cases, *at)) return *at;
    }
    return middle_of_longest_run(open, end_of_space(cases, first));
  };
}

}  // namespace porcheck::search
