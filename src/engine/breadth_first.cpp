// Breadth-first search, with the provisos that go by the queue.
//
// There is no stack on which to notice a cycle. So `queue` allows a reduced set only if none of its
// targets has been expanded yet. The node of a cycle that is expanded last has an edge that breaks
// this rule, so each cycle has a fully expanded node. `queue-safety` asks that of just one target.
// Such targets lead to ever later nodes, and so in the end to a fully expanded one.
//
// Accepting cycles are looked for afterwards, by a depth-first search that repeats the choices made
// here.
#include <algorithm>

#include "engine/searches.hpp"

namespace porcheck::engine {
namespace {

// Nodes are numbered from 1 as they join the queue. As a Graph, this is the part that was explored.
class BreadthFirst : public Graph {
 public:
  BreadthFirst(Graph& graph, std::optional<Proviso> proviso, Statistics& statistics,
               const Monitor& monitor)
      : graph_(graph), proviso_(proviso), statistics_(statistics), monitor_(monitor) {}

  std::optional<Path> run() {
    bool any_accepting = false;
    graph_.initial(targets_);
    enqueue(0);
    for (Number current = 1; current < nodes_.size(); ++current) {
      if (current % states_between_reports == 0) monitor_(statistics_);
      const Expansion expansion = expand(current);
      if (expansion.violation) return path_to(current, *expansion.violation);
      any_accepting = any_accepting || expansion.accepting;
      statistics_.transitions += targets_.size();
      enqueue(current);
    }
    if (!any_accepting) return std::nullopt;
    Statistics again;
    return search_depth_first(*this, std::nullopt, again,
                              [&](const Statistics&) { monitor_(statistics_); });
  }

  void initial(Keys& out) override { graph_.initial(out); }
  Expansion all(Key node, Keys& out) override {
    return expand_again(graph_, node, nodes_[*numbers_.find(node)].choice, out);
  }

 private:
  using Number = KeyTable::Value;
  struct Node {
    Key key;
    Number parent;
    Choice choice;
  };

  void enqueue(Number parent) {
    for (const Key target : targets_) numbers_.prefetch(target);
    for (const Key target : targets_) {
      if (numbers_.insert(target, static_cast<Number>(nodes_.size())).second)
        nodes_.push_back({target, parent, {}});
    }
    statistics_.states = numbers_.size();
    statistics_.store_bytes = numbers_.bytes() + nodes_.size() * sizeof(Node);
  }

  bool proviso_allows(Number current) {
    const auto is_waiting = [&](Key target) {
      const Number* number = numbers_.find(target);
      return number == nullptr || *number > current;
    };
    if (proviso_ == Proviso::queue_safety)
      return std::any_of(targets_.begin(), targets_.end(), is_waiting);
    return proviso_ == Proviso::none || std::all_of(targets_.begin(), targets_.end(), is_waiting);
  }

  Expansion expand(Number current) {
    Node& node = nodes_[current];
    targets_.clear();
    for (ProcessId from{}; proviso_; targets_.clear()) {
      const auto candidate = graph_.candidate(node.key, from, targets_);
      if (!candidate) break;
      if (candidate->expansion.violation || proviso_allows(current)) {
        node.choice = candidate->process;
        return candidate->expansion;
      }
      from = after(candidate->process);
    }
    return graph_.all(node.key, targets_);
  }

  Path path_to(Number last, Violation violation) const {
    Path path{violation, {}};
    for (Number number = last; number != 0; number = nodes_[number].parent)
      path.nodes.push_back(nodes_[number].key);
    std::reverse(path.nodes.begin(), path.nodes.end());
    return path;
  }

  Graph& graph_;
  std::optional<Proviso> proviso_;
  Statistics& statistics_;
  const Monitor& monitor_;
  KeyTable numbers_;
  std::vector<Node> nodes_{1};
  Keys targets_;
};

}  // namespace

std::optional<Path> search_breadth_first(Graph& graph, std::optional<Proviso> proviso,
                                         Statistics& statistics, const Monitor& monitor) {
  return BreadthFirst(graph, proviso, statistics, monitor).run();
}

}  // namespace porcheck::engine
