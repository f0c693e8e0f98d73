#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>
#include <set>

#include "buchi/formats/readers.hpp"
#include "helpers/words.hpp"

namespace porcheck::tests {
namespace {

constexpr std::size_t set_count = 3;
constexpr std::size_t colours = 1U << set_count;  // the combinations of sets that an edge can have

struct Condition {
  std::string text;
  // Indexed by the colours that a run sees infinitely often, as bits.
  std::array<bool, 1U << colours> holds{};
};

Condition random_condition(Random& random, int depth) {
  Condition result;
  if (depth > 0 && random.chance(85)) {
    const Condition left = random_condition(random, depth - 1);
    const Condition right = random_condition(random, depth - 1);
    const bool both = random.chance(50);
    result.text = fmt::format("({} {} {})", left.text, both ? '&' : '|', right.text);
    for (std::size_t seen = 0; seen < result.holds.size(); ++seen) {
      result.holds[seen] =
          both ? left.holds[seen] && right.holds[seen] : left.holds[seen] || right.holds[seen];
    }
    return result;
  }
  const bool fin = random.chance(50);
  const bool negated = random.chance(25);
  const std::size_t set = random.below(set_count);
  result.text = fmt::format("{}({}{})", fin ? "Fin" : "Inf", negated ? "!" : "", set);
  for (std::size_t seen = 0; seen < result.holds.size(); ++seen) {
    bool met = false;
    for (std::size_t colour = 0; colour < colours; ++colour)
      met = met || ((seen >> colour & 1U) != 0 && ((colour >> set & 1U) != 0) != negated);
    result.holds[seen] = met != fin;
  }
  return result;
}

struct Arc {
  std::size_t source;
  std::size_t letter;
  std::size_t target;
  std::size_t colour;
};

// Follows the runs on the lasso, and tries every closed walk by the colours that it collects.
bool accepts_directly(const std::vector<Arc>& arcs, const Condition& condition,
                      const Lasso& lasso) {
  using Point = std::array<std::size_t, 3>;  // state, position, colours
  const auto after = [&](const Point& start) {
    std::set<Point> reached;
    for (std::vector<Point> open{start}; !open.empty();) {
      const auto [state, position, seen] = open.back();
      open.pop_back();
      for (const Arc& arc : arcs) {
        const Point next{arc.target, lasso.next(position), seen | 1U << arc.colour};
        if (arc.source == state && arc.letter == lasso.letters[position] &&
            reached.insert(next).second)
          open.push_back(next);
      }
    }
    return reached;
  };
  std::set<Point> starts;
  for (const Point& point : after({0, 0, 0})) starts.insert({point[0], point[1], 0});
  for (const Point& start : starts) {
    for (const Point& end : after(start)) {
      if (end[0] == start[0] && end[1] == start[1] && condition.holds[end[2]]) return true;
    }
  }
  return false;
}

TEST(EmersonLei, AgreesWithTheConditionOnLassos) {
  std::array<std::size_t, 2> answers{};
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    const Condition condition = random_condition(random, 3);
    std::string text = fmt::format("HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: {} {} --BODY--\n",
                                   set_count, condition.text);
    std::vector<Arc> arcs;
    const std::size_t states = random.between(1, 3);
    for (std::size_t state = 0; state < states; ++state) {
      text += fmt::format("State: {}\n", state);
      for (std::size_t count = random.between(2, 4); count > 0; --count) {
        const Arc arc{state, random.below(2), random.below(states), random.below(colours)};
        arcs.push_back(arc);
        text += fmt::format("[{}0] {} {{", arc.letter == 0 ? "!" : "", arc.target);
        for (std::size_t set = 0; set < set_count; ++set)
          text += (arc.colour >> set & 1U) != 0 ? fmt::format(" {}", set) : "";
        text += "}\n";
      }
    }
    const buchi::Automaton automaton = buchi::read_hoa({"in", text + "--END--"}, {}).at(0);
    for (const Lasso& lasso : all_lassos(2, 3)) {
      const bool expected = accepts_directly(arcs, condition, lasso);
      ASSERT_EQ(runs_accept(automaton, lasso, {"a"}), expected) << text;
      ++answers[expected ? 1 : 0];
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), (answers[0] + answers[1]) / 5);
}

// One state, with a loop for each set, and a condition made of `pair` for each two sets.
Source with_pairs(std::size_t pairs, const std::string& pair, const std::string& joint) {
  std::string condition;
  std::string edges;
  for (std::size_t i = 0; i < pairs; ++i) {
    condition += (i > 0 ? joint : "") + fmt::format(fmt::runtime(pair), 2 * i, 2 * i + 1);
    edges += fmt::format("[0] 0 {{{}}} [!0] 0 {{{}}} ", 2 * i, 2 * i + 1);
  }
  return {"in",
          fmt::format("HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: {} {} --BODY-- State: 0 {} --END--",
                      2 * pairs, condition, edges)};
}

TEST(EmersonLei, SplitsAConditionThatNeedsTooManySets) {
  const auto automaton = buchi::read_hoa(with_pairs(20, "Inf({}) & Inf({})", "|"), {}).at(0);
  EXPECT_TRUE(runs_accept(automaton, {{0, 1}, 0}, {"a"}));
  EXPECT_FALSE(runs_accept(automaton, {{0, 1}, 1}, {"a"}));
}

TEST(EmersonLei, KeepsToTheBudget) {
  const std::string streett = "(Fin({}) | Inf({}))";
  EXPECT_THROW(buchi::read_hoa(with_pairs(40, streett, "&"), {100}), LimitReached);
  const std::atomic<bool> interrupted = true;
  EXPECT_NO_THROW(buchi::read_hoa(with_pairs(2, streett, "&"), {100}));
  EXPECT_THROW(buchi::read_hoa(with_pairs(2, streett, "&"), {100, {{}, &interrupted}}),
               LimitReached);
}

}  // namespace
}  // namespace porcheck::tests
