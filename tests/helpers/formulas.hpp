#pragma once

#include <string>
#include <vector>

#include "buchi/formats/readers.hpp"

namespace porcheck::tests {

// Reads an LTL formula, and drops the notes on it.
inline buchi::LtlProperty formula_of(const Source& source) {
  std::vector<std::string> notes;
  return buchi::read_ltl(source, notes);
}

}  // namespace porcheck::tests
