// A system, with its claim if it has one, as a graph.
//
// A node is a state of the system and the state of the claim after reading its label. A reduced set
// is thus chosen after the claim's move, as in Spin and in Siegel's V0. The node is stored by tree
// compression, and the searches see only its key.
//
// Weak fairness uses Choueka's flag construction. After an accepting state, a counter in the node
// waits for each process in turn to move or to be blocked, and no node accepts until it has passed
// them all. So each accepting cycle is fair.
#pragma once

#include "engine/graph/graph.hpp"
#include "engine/product/claim.hpp"
#include "engine/store/tree_store.hpp"

namespace porcheck::engine {

enum class AtDeadEnd {
  report,   // unless the system may end there
  stutter,  // the last state repeats for ever
  stop,
};

struct Goal {
  const Claim* claim = nullptr;
  AtDeadEnd at_dead_end = AtDeadEnd::report;
  bool weakly_fair = false;  // only cycles on which each process moves or is at times blocked
  std::size_t watched = 0;   // without a claim: how many propositions the system itself looks at
};

class UsedSets;

class Product : public Graph {
 public:
  // Products that share their pairs give a state the same key.
  Product(System& system, const Goal& goal, SharedPairs* shared_pairs = nullptr);

  void initial(Keys& out) override;
  Expansion all(Key node, Keys& out) override;
  std::optional<Candidate> candidate(Key node, ProcessId from, Keys& out) override;

  // As `all` and `candidate`, but the targets wait in a queue, which is faster for many nodes. No
  // other call may come before they are taken or dropped. With a claim, `keep_queue` comes first.
  void keep_queue() { keeps_queue_ = true; }
  Expansion queue_all(Key node);
  std::optional<Candidate> queue_candidate(Key node, ProcessId from);
  std::size_t queued() const { return store_.queued(); }
  void take_targets(Keys& out) { store_.take_keys(out); }
  void drop_queued() { store_.drop_queued(); }
  void prefetch(std::span<const Key> next) const { store_.prefetch(next); }

  // For a search that needs no cycles and keeps its nodes itself: nothing is stored, and the
  // targets last until the next call. The reduced set is that of the last process that has one.
  struct Unstored {
    State state;
    std::uint32_t tag;
  };
  struct Opened {
    std::optional<Violation> violation;
    bool is_reduced = false;
  };
  Opened open(Unstored node, bool reduces, std::vector<Unstored>& targets);

  struct QuietStep {
    ProcessId process;
    Key target;
  };
  // The first process from `from` on that has exactly one step, which is safe. The claim stays put.
  std::optional<QuietStep> quiet_step(Key node, ProcessId from);

  State state_of(Key node) { return store_.load(node); }
  // A node is its state and a tag, and another product with the same goal can take it over as such.
  std::uint32_t tag_of(Key node);
  Key key_of(State state, std::uint32_t tag);
  buchi::StateId claim_state_of(Key node);
  // Under fairness it matters which of several steps between two states is taken.
  Movers fair_movers(Key from, Key to);
  std::size_t store_bytes() const { return store_.bytes(); }

  // From now on `all`, `candidate` and `quiet_step` note what they are asked for, if not null.
  void note_sets_in(UsedSets* used) { used_ = used; }
  // Whether the claim has had no move for some step so far.
  bool claim_has_blocked() const { return claim_has_blocked_; }

 private:
  struct Position;

  Position load(Key node);
  std::optional<Violation> find_all_steps();
  Expansion add_steps(const Position& position);
  bool find_last_reduced_set();
  template <class Take>
  bool move_claim(State state, Position position, Take take);
  bool add_claim_moves(State state, Position position);
  std::optional<bool> passes(Claim::TestId test, State state);
  std::uint8_t next_turn(const Position& position, Movers movers);

  System& system_;
  Goal goal_;
  TreeStore store_;
  State state_;
  Steps steps_;
  Keys single_key_;
  IdVector<buchi::PropositionId, std::optional<bool>> label_;
  UsedSets* used_ = nullptr;
  bool claim_has_blocked_ = false;
  bool keeps_queue_ = false;
};

}  // namespace porcheck::engine
