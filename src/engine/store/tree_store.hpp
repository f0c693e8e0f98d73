// Stores states by tree compression (Laarman, van de Pol and Weber, 2011).
//
// A state's 32-bit words are paired and each pair gets a number. The numbers are paired in turn,
// level by level, until one pair is left, which is the state's 64-bit key. Different pairs get
// different numbers, so two states have the same key only if they are equal, and a key can be
// unfolded to its state. States share most of their parts, so the numbered pairs take little room.
// And a step changes few words, so only the pairs above those are looked up again.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/graph/system.hpp"
#include "engine/store/own_pairs.hpp"

namespace porcheck::engine {

class SharedPairs;

class TreeStore {
 public:
  // Beside its bytes, each state has one word for the caller's own use, if `tagged`.
  TreeStore(std::size_t width, bool tagged, SharedPairs* shared = nullptr);

  // Makes this the current state. The result lasts until the next call.
  State load(Key key);
  std::uint32_t tag() const { return current_.back(); }
  // Speeds up loading these keys in turn, if it is called before each with those that are left.
  void prefetch(std::span<const Key> next) const;

  // States get their keys in batches, so that the waits for memory overlap. A state takes time for
  // the words in which it differs from the current one.
  void queue(State state, std::uint32_t tag);
  std::size_t queued() const { return rows_[0].size(); }
  // Appends the keys of the queued states, in order, and empties the queue.
  void take_keys(std::vector<Key>& out);
  void drop_queued();

  std::size_t bytes() const { return own_.bytes(); }

 private:
  using Halves = std::array<std::uint32_t, 2>;
  // A pair of a queued state that has yet to be numbered.
  struct alignas(16) Change {
    Change(Halves its_halves, std::uint32_t half) : halves(its_halves), parent_half(half) {}
    Halves halves;
    std::uint32_t parent_half;  // twice the parent's place in the row above, plus the side
  };
  // Where a node has its change, if that is for the state that is being queued.
  struct Place {
    std::uint64_t state = 0;
    std::uint32_t in_row = 0;
    std::uint32_t row = 0;
  };

  void unfold(std::size_t node, Key pair);
  const Key& pair_of(std::uint32_t number) const;
  void prefetch_below(std::size_t node, Key pair, std::size_t rows) const;
  void queue_narrow(State state, std::uint32_t tag);
  void queue_wide(State state, std::uint32_t tag);
  void change_word(std::size_t leaf, std::uint32_t word);
  void number_rows(auto& pairs);

  std::size_t width_;
  bool tagged_;
  std::size_t leaves_;
  // A tree in heap order: node i has the children 2i and 2i + 1, and the state's words come last.
  std::vector<std::uint32_t> current_;
  std::vector<std::vector<Change>> rows_;  // by distance from the root
  std::vector<Place> places_;
  std::uint64_t states_queued_ = 0;
  // For a tree whose nodes fit into a mask: each node with those above it, and a tree with the
  // current numbers and the words that are being queued.
  std::vector<std::uint64_t> paths_;
  std::vector<std::uint32_t> queued_tree_;
  SharedPairs* shared_;  // if there is one, it takes the place of the next
  OwnPairs own_;
};

}  // namespace porcheck::engine
