// The numbers by which the parts of an instance are known, and their limits.
#pragma once

#include <bitset>
#include <cstdint>

#include "buchi/letter_automaton.hpp"
#include "scheme/signature.hpp"
#include "support/ids.hpp"

namespace porcheck::scheme {

enum class StateId : std::uint32_t {};
enum class OpId : std::uint32_t {};
using AutomatonStateId = buchi::StateId;
using buchi::Letter;

// The limits of a search.
constexpr std::size_t max_states = 32;
constexpr std::size_t max_ops = 8;

// An instance that is only judged may be larger.
constexpr std::size_t max_judged_states = 512;
constexpr std::size_t max_judged_ops = 64;
using Ops = std::bitset<max_judged_ops>;

struct ProgramEdge {
  StateId source;
  OpId op;
  StateId target;
  auto operator<=>(const ProgramEdge&) const = default;
};

// What a scheme's selector takes as arguments.
enum class SelectorShape { per_state, per_product_state, none };

// A selector has one cell for each tuple of arguments.
enum class CellId : std::uint32_t {};

struct SelectorLayout {
  SelectorLayout() = default;
  SelectorLayout(SelectorShape shape, std::size_t automaton_states)
      : per_product_state(shape == SelectorShape::per_product_state),
        columns(per_product_state              ? automaton_states
                : shape == SelectorShape::none ? 0
                                               : 1) {}

  CellId cell(StateId state, AutomatonStateId automaton_state) const {
    return id_at<CellId>(index(state) * columns + (per_product_state ? index(automaton_state) : 0));
  }
  StateId state(CellId cell) const { return id_at<StateId>(index(cell) / columns); }

  bool per_product_state = false;
  std::size_t columns = 1;  // none without a selector
};

}  // namespace porcheck::scheme
