// A series of states of one width, kept as the bytes in which each differs from the one before.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/graph/system.hpp"

namespace porcheck::promela {

class StateLog {
 public:
  enum class Mark : std::uint32_t {};

  Mark add(engine::State state);
  // The result lasts until the next call. It is quickest to ask in the order of adding.
  engine::State at(Mark mark);
  void clear();

 private:
  struct Flip {
    std::uint32_t offset;
    std::uint8_t bits;
  };

  std::vector<Flip> flips_;
  std::size_t applied_ = 0;
  engine::StateBytes current_;
};

}  // namespace porcheck::promela
