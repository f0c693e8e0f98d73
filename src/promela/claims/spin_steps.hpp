// How Spin 6.5.2 cuts a process into steps, and which of them its reduction may take alone.
//
// Spin marks a statement as global if it names a global, or if a label that a remote reference
// reads stands on it or right after it. A process runs alone, ahead of all others, wherever none of
// its next statements has that mark. Spin also merges local statements into the one before them,
// and the merged step has the mark of its first statement only.
//
// Both answers here err on one side: "may" is true whenever Spin's rules are not known to forbid
// it. The tests compare them with the table of transitions that the real `pan -d` prints.
#pragma once

#include <set>

#include "promela/model/program.hpp"

namespace porcheck::promela {

class SpinSteps {
 public:
  // `read` has labels that remote references read. Constants must not be folded yet.
  SpinSteps(const Program& program, const std::set<RemoteLabelId>& read);

  // `with_cycles` is `pan -a`, under which no process runs alone from a label that is read.
  bool may_run_alone(LocationId location, bool with_cycles) const;
  // Whether the statement at the step's target may be merged into it, outside an atomic sequence.
  bool may_merge_with_next(const Transition& step, ProctypeId owner) const;

 private:
  void find_marked_labels();
  bool mark_statement(StatementId id, ProctypeId owner, bool in_atomic);
  void mark_all(StatementId id);
  bool has_marked_label(StatementId id, ProctypeId owner) const;
  bool names_global(ExprId id) const;
  bool names_global(const Statement& statement) const;
  bool may_be_promised(ExprId channel, std::optional<bool> receives) const;
  bool is_global(const Transition& step, ProctypeId owner) const;

  const Program& program_;
  const Model& model_;
  std::set<RemoteLabelId> read_;
  std::set<std::pair<ProctypeId, std::string>> marked_labels_;
  std::set<std::pair<VariableId, bool>> promised_ends_;
  IdVector<ProctypeId, bool> starts_globally_;
  IdVector<StatementId, bool> is_marked_;
  IdVector<StatementId, bool> is_in_atomic_;
};

}  // namespace porcheck::promela
