// The sets of operations by which a scheme reduces: its selector's, or else those of the one
// unknown from states to sets of operations that `keep` reads.
#pragma once

#include <optional>

#include "scheme/evaluator.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::instance {

// An unknown has one cell for each state.
class ChoiceTable {
 public:
  // Refuses a scheme that has neither.
  explicit ChoiceTable(const scheme::Scheme& scheme);

  // Nothing for a selector.
  std::optional<scheme::UnknownId> unknown() const { return unknown_; }
  scheme::SelectorLayout layout(const scheme::Instance& instance) const;
  IdRange<scheme::CellId> cells(const scheme::Instance& instance) const;
  // The enabled operations; for an unknown, all.
  scheme::Ops widest(const scheme::Instance& instance, scheme::CellId cell) const;
  scheme::Instance widened(scheme::Instance instance) const;

  scheme::Ops at(const scheme::Instance& instance, scheme::CellId cell) const;
  void set(scheme::Instance& instance, scheme::CellId cell, scheme::Ops ops) const;
  // What the evaluator has for this cell.
  std::vector<scheme::CellId> evaluated_as(const scheme::Evaluator& evaluator,
                                           scheme::CellId cell) const;

 private:
  std::optional<scheme::UnknownId> unknown_;
};

}  // namespace porcheck::instance
