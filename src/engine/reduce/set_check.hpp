// Checks one reduced set, the steps of one process, against C0, C1 and C2 on the full graph.
//
// Others may take any steps while the process waits. At each state on the way, its steps must be
// invisible (C2), and each step of another must commute with them (C1): both orders are possible
// and end in the same states. Any run can then be reordered to start with a step of the set. This
// asks the same of a state whichever set it is reached from, so each is looked at once a process.
#pragma once

#include <functional>
#include <string_view>

#include "engine/product/claim.hpp"
#include "engine/reduce/full_graph.hpp"

namespace porcheck::engine {

struct SetFlaw {
  std::string_view condition;
  std::string_view cause;
  std::vector<StateBytes> onwards;  // from the set's state to where the flaw shows
};

class SetCheck {
 public:
  // With a claim, the others go only as far as it follows them.
  SetCheck(FullGraph& graph, const Claim* claim, std::function<void()> poll)
      : graph_(graph), claim_(claim), poll_(std::move(poll)) {}

  std::optional<SetFlaw> flaw(FullGraph::NodeId state, buchi::StateId claim_state,
                              ProcessId process, const Steps& offered);

 private:
  using NodeId = FullGraph::NodeId;
  struct Visit {
    NodeId state;
    buchi::StateId claim_state;
    std::size_t parent;
  };

  std::vector<NodeId> targets(NodeId state, ProcessId process);
  bool commutes(const std::vector<NodeId>& own, ProcessId process, FullGraph::Step other);
  void enqueue(const Visit& visit, ProcessId process);
  void follow(std::size_t from, NodeId target, ProcessId process);
  std::optional<SetFlaw> examine(std::size_t visit, ProcessId process);
  SetFlaw flaw_at(std::size_t visit, std::optional<NodeId> last, std::string_view condition,
                  std::string_view cause);

  FullGraph& graph_;
  const Claim* claim_;
  std::function<void()> poll_;
  KeyTable examined_;
  std::vector<Visit> queue_;
};

}  // namespace porcheck::engine
