#include "helpers/theories.hpp"

#include <algorithm>
#include <stdexcept>

#include "helpers/behaviours.hpp"

namespace porcheck::tests {
namespace {

// The table of an unknown, cut into rows of `width` entries.
std::vector<Bits> rows_of_unknown(const scheme::Signature& signature,
                                  const scheme::Instance& instance, const std::string& name,
                                  std::size_t width) {
  for (const scheme::UnknownId id : signature.unknowns.keys()) {
    if (signature.unknowns[id].name != name) continue;
    const scheme::Table& table = instance.unknowns[id];
    std::vector<Bits> rows(table.size() / width);
    for (std::size_t i = 0; i < table.size(); ++i)
      rows[i / width] |= table[i] ? only(i % width) : 0;
    return rows;
  }
  throw std::invalid_argument("the scheme has no unknown " + name);
}

// A program, and the set of operations that each state keeps.
struct Reduction {
  SmallSystem full;
  std::vector<Bits> r;
  SmallSystem reduced = full.keeping(r);

  template <class Test>
  bool everywhere(Test test) const {
    return std::ranges::all_of(elements(full.all_states()), test);
  }
  Bits outside(std::size_t s) const { return full.all_ops() & ~r[s]; }
  Bits after_outside_words(std::size_t s) const { return full.spread(only(s), outside(s)); }

  Bits keys(std::size_t s) const {
    Bits found = r[s];
    for (const std::size_t t : elements(after_outside_words(s))) found &= full.enabled(t);
    return found;
  }

  Bits changing(const std::vector<std::size_t>& colours) const {
    Bits found = 0;
    for (std::size_t s = 0; s < full.states(); ++s) {
      for (std::size_t a = 0; a < full.ops; ++a) {
        for (const std::size_t t : elements(full.targets[s][a]))
          found |= colours[s] != colours[t] ? only(a) : 0;
      }
    }
    return found;
  }

  // Where w and a w lead from s, for each word w over `letters`.
  template <class Good>
  bool with_and_without(std::size_t s, std::size_t a, Bits letters, Good good) const {
    const auto step = [&](Bits without, Bits with, std::size_t b) {
      return std::pair{full.after(without, only(b)), full.after(with, only(b))};
    };
    return after_every_word({only(s), full.targets[s][a]}, letters, step, good);
  }

  bool d1(std::size_t s) const {
    return std::ranges::all_of(elements(r[s]), [&](std::size_t a) {
      return with_and_without(s, a, outside(s), [&](Bits without, Bits with) {
        return within(full.after(without, only(a)), with);
      });
    });
  }

  // Walks each outside path backwards from its last step t -a-> u, with the states where a path
  // that runs beside it to u can be.
  bool has_parallel_paths(std::size_t s, std::size_t a) const {
    std::set<std::pair<std::size_t, Bits>> seen;
    std::vector<std::pair<std::size_t, Bits>> open;
    const auto meet = [&](std::size_t t, Bits beside) {
      if (seen.emplace(t, beside).second) open.emplace_back(t, beside);
    };
    for (std::size_t t = 0; t < full.states(); ++t) {
      for (const std::size_t u : elements(full.targets[t][a])) meet(t, only(u));
    }
    while (!open.empty()) {
      const auto [t, beside] = open.back();
      open.pop_back();
      for (const std::size_t b : elements(outside(s))) {
        for (const std::size_t earlier : elements(full.before(only(t), only(b))))
          meet(earlier, full.before(beside, only(b)) & full.targets[earlier][a]);
      }
    }
    return !seen.contains({s, 0});
  }

  bool d2w(std::size_t s) const { return full.enabled(s) == 0 || keys(s) != 0; }
};

TheoryVerdict deadlock_verdict(const Reduction& it) {
  const Bits visited = it.reduced.spread(only(it.full.start), it.full.all_ops());
  return {{{"D1", it.everywhere([&](std::size_t s) { return it.d1(s); })},
           {"D2w", it.everywhere([&](std::size_t s) { return it.d2w(s); })}},
          within(it.full.dead_ends(), visited)};
}

std::map<std::string, bool> stubborn_conditions(const Reduction& it, Bits visible, bool strong) {
  std::map<std::string, bool> holds;
  holds[strong ? "D1'" : "D1"] = it.everywhere([&](std::size_t s) {
    const auto parallel = [&](std::size_t a) { return it.has_parallel_paths(s, a); };
    return it.d1(s) && (!strong || std::ranges::all_of(elements(it.r[s] & ~visible), parallel));
  });
  holds["D2w"] = it.everywhere([&](std::size_t s) { return it.d2w(s); });
  holds["V"] = it.everywhere([&](std::size_t s) {
    return (it.r[s] & it.full.enabled(s) & visible) == 0 || within(visible, it.r[s]);
  });
  holds["I"] = it.everywhere([&](std::size_t s) {
    return within(it.full.enabled(s), visible) || !within(it.keys(s), visible);
  });
  holds["L"] = std::ranges::all_of(elements(visible), [&](std::size_t a) {
    Bits ignoring = 0;
    for (std::size_t s = 0; s < it.r.size(); ++s) ignoring |= contains(it.r[s], a) ? 0 : only(s);
    return it.reduced.endless(ignoring) == 0;
  });
  return holds;
}

TheoryVerdict parity_verdict(const Reduction& it, Bits odd, Bits p1, Bits p2, bool repaired) {
  std::vector<std::size_t> priorities;
  std::vector<std::size_t> owners;
  for (std::size_t s = 0; s < it.full.states(); ++s) {
    priorities.push_back(contains(p1, s) ? 1 : contains(p2, s) ? 2 : 3);
    owners.push_back(contains(odd, s) ? 1 : 0);
  }
  TheoryVerdict verdict{
      stubborn_conditions(it, it.changing(priorities) | it.changing(owners), true),
      won_by_even(it.full, odd, priorities) == won_by_even(it.reduced, odd, priorities)};
  if (!repaired) return verdict;
  verdict.conditions["P"] = it.everywhere([&](std::size_t s) {
    return within(it.full.after(only(s), it.r[s]), contains(odd, s) ? odd : ~odd) ||
           it.outside(s) == 0;
  });
  return verdict;
}

TheoryVerdict reachability_verdict(const Reduction& it, Bits a1, Bits goals, bool repaired) {
  const SmallSystem& game = it.full;
  const Bits a2 = game.all_ops() & ~a1;
  const Bits first_moves = game.before(game.all_states(), a1);
  const Bits second_moves = game.before(game.all_states(), a2);
  const auto is_safe = [&](std::size_t s, std::size_t a) {
    return contains(second_moves, s) ||
           it.with_and_without(s, a, a1 & ~only(a), [&](Bits without, Bits with) {
             return within(without, second_moves) || (with & second_moves) == 0;
           });
  };
  TheoryVerdict verdict{{}, won_by_first(game, a1, goals) == won_by_first(it.reduced, a1, goals)};
  for (std::size_t s = 0; s < game.states(); ++s) {
    const auto require = [&](const std::string& name, bool holds) {
      verdict.conditions.try_emplace(name, true).first->second &= holds;
    };
    const Bits en1 = game.enabled(s) & a1;
    const Bits en2 = game.enabled(s) & a2;
    const Bits later = it.after_outside_words(s);
    require("I", en1 == 0 || en2 == 0 || within(en1 | en2, it.r[s]));
    require("W", it.d1(s));
    require("R", contains(goals, s) || (later & goals) == 0);
    require("G1", en2 != 0 || (later & second_moves) == 0);
    require("G2", en1 != 0 || (later & first_moves) == 0);
    require("S", within(en1, it.r[s]) ||
                     std::ranges::all_of(elements(en1 & it.r[s]),
                                         [&](std::size_t a) { return is_safe(s, a); }));
    require("D", en2 == 0 || (it.keys(s) & a2) != 0);
    if (repaired) {
      require("V", (game.spread(only(s), a2) & goals) == 0 || within(en2, it.r[s]));
    } else {
      require("C", !contains(game.spread(game.after(only(s), a2), a2), s) || within(a2, it.r[s]));
    }
  }
  return verdict;
}

TheoryVerdict branching_verdict(const Reduction& it) {
  const SmallSystem& full = it.full;
  const auto independent = [&](std::size_t a, std::size_t b) {
    return it.everywhere([&](std::size_t s) {
      const Bits corner = full.after(full.targets[s][a], only(b));
      return !within(only(a) | only(b), full.enabled(s)) ||
             (corner != 0 && corner == full.after(full.targets[s][b], only(a)));
    });
  };
  Bits pruned = 0;
  bool c1 = true;
  for (std::size_t s = 0; s < full.states(); ++s) {
    pruned |= it.r[s] != full.enabled(s) ? only(s) : 0;
    for (const std::size_t t : elements(it.after_outside_words(s))) {
      for (const std::size_t b : elements(full.enabled(t) & it.outside(s))) {
        for (const std::size_t a : elements(it.r[s])) c1 = c1 && independent(a, b);
      }
    }
  }
  const auto where_pruned = [&](auto test) {
    return it.everywhere([&](std::size_t s) { return !contains(pruned, s) || test(it.r[s]); });
  };
  const Bits visible = it.changing(full.labels);
  return {{{"C0", where_pruned([](Bits ample) { return ample != 0; })},
           {"C1", c1},
           {"C2", where_pruned([&](Bits ample) { return (ample & visible) == 0; })},
           {"C3", it.reduced.endless(pruned) == 0},
           {"C4", where_pruned([](Bits ample) { return std::popcount(ample) <= 1; })}},
          are_stutter_bisimilar(full, it.reduced)};
}

}  // namespace

std::vector<std::string> theories_with_oracle() {
  return {"stubborn-deadlock",    "stubborn-ltl",      "stubborn-ltl-repaired",      "parity-game",
          "parity-game-repaired", "reachability-game", "reachability-game-repaired", "branching"};
}

TheoryVerdict judge_directly(const std::string& theory, const scheme::Signature& signature,
                             const scheme::Instance& instance) {
  const SmallSystem full(instance.program);
  if (theory == "branching") {
    std::vector<Bits> ample;
    for (const scheme::Ops ops : instance.ample) ample.push_back(ops.to_ulong());
    return branching_verdict({full, ample});
  }
  const Reduction it{full, rows_of_unknown(signature, instance, "r", full.ops)};
  const auto states = [&](const std::string& name) {
    return rows_of_unknown(signature, instance, name, full.states())[0];
  };
  const bool repaired = theory.ends_with("-repaired");
  if (theory == "stubborn-deadlock") return deadlock_verdict(it);
  if (theory.starts_with("stubborn-ltl")) {
    return {stubborn_conditions(it, it.changing(full.labels), repaired),
            has_every_run(full, it.reduced)};
  }
  if (theory.starts_with("parity-game"))
    return parity_verdict(it, states("Odd"), states("P1"), states("P2"), repaired);
  if (!theory.starts_with("reachability-game"))
    throw std::invalid_argument("there is no oracle for " + theory);
  return reachability_verdict(it, rows_of_unknown(signature, instance, "A1", full.ops)[0],
                              states("Goal"), repaired);
}

}  // namespace porcheck::tests
