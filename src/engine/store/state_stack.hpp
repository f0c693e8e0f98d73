// A stack of states, each kept as the words in which it differs from the one below.
#pragma once

#include <cstring>
#include <vector>

#include "engine/graph/system.hpp"

namespace porcheck::engine {

class StateStack {
 public:
  explicit StateStack(std::size_t width)
      : width_(width), current_(width / sizeof(Word) + 1), added_(current_.size()) {}

  void push(State state) {
    apply_up_to(flips_.size());
    std::memcpy(added_.data(), state.data(), width_);
    for (std::size_t word = 0; word < added_.size(); ++word) {
      if (added_[word] != current_[word])
        flips_.push_back({static_cast<std::uint32_t>(word), added_[word] ^ current_[word]});
    }
    ends_.push_back(flips_.size());
  }
  void pop() {
    ends_.pop_back();
    apply_up_to(ends_.empty() ? 0 : ends_.back());
    flips_.resize(applied_);
  }
  // The result lasts until the next call. It takes time for the distance from the last one.
  State at(std::size_t depth) {
    apply_up_to(ends_[depth]);
    return {reinterpret_cast<const std::uint8_t*>(current_.data()), width_};
  }
  std::size_t bytes() const {
    return flips_.size() * sizeof(Flip) + ends_.size() * sizeof(std::size_t);
  }

 private:
  using Word = std::uint32_t;
  struct Flip {
    std::uint32_t word;
    Word bits;
  };

  // A flip undoes itself, so this works in both directions.
  void apply_up_to(std::size_t end) {
    while (applied_ != end) {
      const Flip& flip = flips_[applied_ < end ? applied_++ : --applied_];
      current_[flip.word] ^= flip.bits;
    }
  }

  std::size_t width_;
  std::vector<Word> current_;
  std::vector<Word> added_;
  std::vector<Flip> flips_;
  std::vector<std::size_t> ends_;
  std::size_t applied_ = 0;
};

}  // namespace porcheck::engine
