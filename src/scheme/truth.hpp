// The value of a formula on an instance of which some cells are still open.
#pragma once

#include <cstdint>

#include "scheme/ids.hpp"

namespace porcheck::scheme {

// A set of cells, by their numbers modulo 64.
using CellMask = std::uint64_t;
inline CellMask mask_of(CellId cell) { return CellMask{1} << (index(cell) % 64); }

struct Truth {
  bool possible = false;
  CellMask awaits = 0;  // the open cells that the value waits for; none if it is known

  bool is_true() const { return possible && awaits == 0; }
  bool is_false() const { return !possible; }
  Truth operator!() const { return {awaits != 0 || !possible, awaits}; }
  static Truth between(bool certain, bool possible, CellMask awaits) {
    return {possible, certain == possible ? 0 : awaits};
  }
};

}  // namespace porcheck::scheme
