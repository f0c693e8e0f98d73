// The states of a system and all of their steps, numbered and kept as they are asked for.
#pragma once

#include <deque>
#include <set>

#include "engine/graph/key_table.hpp"
#include "engine/store/tree_store.hpp"

namespace porcheck::engine {

class FullGraph {
 public:
  enum class NodeId : std::uint32_t {};
  // Nothing for a proposition that cannot be evaluated.
  using Label = IdVector<buchi::PropositionId, std::optional<bool>>;
  struct Step {
    ProcessId process;
    NodeId target;
  };
  struct Outcomes {
    std::vector<Step> steps;
    bool faulted;
  };

  FullGraph(System& system, std::size_t propositions);

  NodeId number(State state);
  StateBytes state(NodeId node);
  // These references last as long as the graph. Equal labels have one address.
  const Outcomes& outcomes(NodeId node);
  const Label& label(NodeId node) const { return *nodes_[index(node)].label; }
  std::size_t size() const { return nodes_.size(); }

 private:
  struct Node {
    Key key;
    const Label* label;
    std::optional<Outcomes> outcomes;
  };

  System& system_;
  std::size_t propositions_;
  TreeStore store_;
  KeyTable numbers_;  // from 1
  std::set<Label> labels_;
  std::deque<Node> nodes_;
  Steps steps_;
  std::vector<Key> keys_;
};

}  // namespace porcheck::engine
