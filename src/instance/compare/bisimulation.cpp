#include "instance/compare/bisimulation.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "instance/compare/state_paths.hpp"
#include "support/invariant.hpp"

namespace porcheck::instance {
namespace {

// The first partition is by label. Each round splits a block by the other blocks that its states
// can step into after staying in it, and by whether they can stay for ever. All rounds are kept,
// since a pair is explained by pairs that an earlier round has split.
class Refinement {
  using StateId = scheme::StateId;
  using Block = std::size_t;
  using Partition = std::array<IdVector<StateId, Block>, 2>;  // of the left and the right states

  struct Outlook {
    StateSet block;
    StateSet exits;
    StateSet stays;  // what it reaches in its block and can stay at for ever
  };

 public:
  Refinement(const scheme::Program& program, const ComparedGraph& left, const ComparedGraph& right)
      : program_(program), graphs_{&left, &right} {
    IdVector<StateId, Block> by_label;
    for (const scheme::Letter label : program.labels) by_label.add(index(label));
    rounds_.push_back({by_label, by_label});
    for (Partition next = refined(rounds_.back()); next != rounds_.back();
         next = refined(rounds_.back()))
      rounds_.push_back(next);
  }

  std::vector<Distinction> distinguish_starts() const {
    std::vector<Distinction> found;
    std::vector<StatePair> pairs{{program_.initial, program_.initial}};
    if (joins(rounds_.back(), pairs[0])) return found;
    while (found.size() < pairs.size()) {
      found.push_back(distinguish(pairs[found.size()]));
      for (const StatePair& pair : found.back().tries) {
        if (std::ranges::count(pairs, pair) == 0) pairs.push_back(pair);
      }
    }
    return found;
  }

 private:
  static bool joins(const Partition& partition, StatePair pair) {
    return partition[0][pair.left] == partition[1][pair.right];
  }

  Outlook outlook(const Partition& partition, std::size_t side, StateId state) const {
    const ComparedGraph& graph = *graphs_.at(side);
    Outlook result;
    for (const StateId other : program_.labels.keys())
      result.block[index(other)] = partition.at(side)[other] == partition.at(side)[state];
    const StateSet inside = closure_within(graph, only_state(state), result.block);
    result.exits = targets_of(graph, inside) & ~result.block;
    for (const StateId other : states_of(inside)) {
      result.stays[index(other)] =
          graph.successors[other].none() || lies_on_cycle(graph, other, result.block);
    }
    return result;
  }

  static std::set<Block> blocks_of(const IdVector<StateId, Block>& blocks, StateSet states) {
    std::set<Block> found;
    for (const StateId state : states_of(states)) found.insert(blocks[state]);
    return found;
  }

  Partition refined(const Partition& partition) const {
    std::map<std::tuple<Block, std::set<Block>, bool>, Block> numbers;
    Partition next;
    for (const std::size_t side : {0U, 1U}) {
      for (const StateId state : program_.labels.keys()) {
        const Outlook seen = outlook(partition, side, state);
        const std::tuple signature{partition.at(side)[state],
                                   blocks_of(partition.at(side), seen.exits), seen.stays.any()};
        next.at(side).add(numbers.try_emplace(signature, numbers.size()).first->second);
      }
    }
    return next;
  }

  // Of the moves that split the pair, the one that leaves the least to explain.
  Distinction distinguish(StatePair pair) const {
    const auto last = std::find_if(rounds_.rbegin(), rounds_.rend(),
                                   [&](const Partition& round) { return joins(round, pair); });
    invariant(last != rounds_.rend(), "only states with the same label are compared");
    std::vector<Distinction> all;
    for (const std::size_t side : {0U, 1U}) add_moves(*last, pair, side, all);
    invariant(!all.empty(), "a pair is split by a move");
    return std::ranges::min(all, {}, [](const Distinction& each) {
      return std::pair(each.tries.size(), each.move.states.size());
    });
  }

  void add_moves(const Partition& partition, StatePair pair, std::size_t side,
                 std::vector<Distinction>& all) const {
    const ComparedGraph& graph = *graphs_.at(side);
    const StateId mover = side == 0 ? pair.left : pair.right;
    const Outlook own = outlook(partition, side, mover);
    const StateId answerer = side == 0 ? pair.right : pair.left;
    const Outlook other = outlook(partition, 1 - side, answerer);
    // An answer stays in the block, and so pairs the target with a state like the answerer, or it
    // leaves for a state that it pairs with the target or with one like the mover.
    const auto tries = [&](StateSet likes) {
      std::vector<StatePair> pairs;
      for (const StateId like : states_of(likes)) {
        const StateSet ends = like == mover ? other.exits : other.exits | only_state(answerer);
        for (const StateId end : states_of(ends & labelled_like(program_, like)))
          pairs.push_back(side == 0 ? StatePair{like, end} : StatePair{end, like});
      }
      return pairs;
    };
    const std::set<Block> answered = blocks_of(partition.at(1 - side), other.exits);
    for (const StateId exit : states_of(own.exits)) {
      if (answered.contains(partition.at(side)[exit])) continue;
      all.push_back({pair,
                     side == 0,
                     false,
                     {path_within(graph, mover, only_state(exit), own.block), std::nullopt},
                     tries(only_state(mover) | only_state(exit))});
    }
    if (own.stays.none() || other.stays.any()) return;
    const std::vector<StateId> stem = own.stays[index(mover)]
                                          ? std::vector{mover}
                                          : path_within(graph, mover, own.stays, own.block);
    all.push_back({pair, side == 0, true,
                   graph.successors[stem.back()].none() ? StatePath{stem, std::nullopt}
                                                        : with_loop(graph, stem, own.block),
                   tries(only_state(mover))});
  }

  const scheme::Program& program_;
  std::array<const ComparedGraph*, 2> graphs_;
  std::vector<Partition> rounds_;
};

}  // namespace

std::vector<Distinction> distinguish_starts(const scheme::Program& program,
                                            const ComparedGraph& left, const ComparedGraph& right) {
  return Refinement(program, left, right).distinguish_starts();
}

}  // namespace porcheck::instance
