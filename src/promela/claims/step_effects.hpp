// What one step of a process can do to a claim, or to the other processes.
//
// A step may be taken ahead of all others only if it changes none of the claim's conditions, and
// commutes with whatever the others do. This says why that is not shown for a step. Promises (xr
// and xs) are taken as true, since Spin reports one that is broken.
#pragma once

#include "promela/claims/process_numbers.hpp"
#include "promela/passes/failures.hpp"
#include "promela/passes/sharing.hpp"

namespace porcheck::promela {

class StepEffects {
 public:
  // The program has its constants folded and its `blocking_matters` flags set. Its propositions are
  // the claim's conditions.
  explicit StepEffects(const Program& program);

  // Those that the claim or a process reads.
  const std::set<RemoteLabelId>& read_labels() const { return read_labels_; }
  bool is_reached(LocationId location) const { return numbers_.is_reached[location]; }

  // The words complete the sentence "The step ...". Nothing if the step is private.
  std::optional<std::string> of(const Location& from, const Transition& step) const;
  // As "P@label", if the step enters or leaves one that is read.
  std::optional<std::string> changed_label(const Location& from, const Location& to) const;

 private:
  struct ChannelUse {
    std::optional<Value> channel;
    bool sends;
    bool only_waits;  // so that it cannot tell when the other end's step was taken
    auto operator<=>(const ChannelUse&) const = default;
  };

  void note_read(ExprId id, std::optional<ProctypeId> reader);
  void note_step(ProctypeId owner, const Transition& step);
  void note_channel_names(const Transition& step);
  bool outlives_user(ExprId channel) const;
  std::optional<std::string> of_data(ProctypeId owner, const Transition& step) const;
  std::optional<std::string> of_channel(ProctypeId owner, ExprId channel, bool sends) const;
  std::optional<std::string> of_arrival(const Location& from, const Location& to) const;
  std::optional<std::string> of_run(ProctypeId owner, const Head& run) const;
  std::optional<std::string> of_end(ProctypeId owner) const;
  std::optional<std::string> of_birth_or_end() const;

  const Program& program_;
  const Model& model_;
  Sharing sharing_;
  Failures failures_;
  ProcessNumbers numbers_;
  std::set<RemoteLabelId> read_labels_;
  std::map<ProctypeId, RemoteLabelId> mistaken_for_;  // P[pid]@label may look at this proctype
  std::set<ChannelUse> channel_uses_;
  std::set<std::optional<ProctypeId>> count_readers_;
  bool count_read_in_any_way_ = false;  // other than by waiting for the rest to end
  bool pids_are_read_ = false;
  bool remote_variable_is_read_ = false;
  bool channel_name_leaks_ = false;
  bool foreign_channel_is_read_ = false;
};

}  // namespace porcheck::promela
