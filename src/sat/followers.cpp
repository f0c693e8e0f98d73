#include "sat/followers.hpp"

#include "sat/compiler.hpp"

namespace porcheck::sat {
namespace {

using scheme::Kind;
using scheme::Node;
using scheme::NodeId;

std::vector<const Node*> closed_graph_nodes(const scheme::Logic& logic, std::vector<NodeId> open) {
  IdVector<NodeId, bool> seen(logic.size());
  std::vector<const Node*> found;
  while (!open.empty()) {
    const NodeId id = open.back();
    open.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    const Node& node = logic[id];
    const bool is_graph =
        node.kind == Kind::reach || node.kind == Kind::lasso || node.kind == Kind::depth_first;
    if (is_graph && node.context.empty()) found.push_back(&node);
    open.insert(open.end(), node.children.begin(), node.children.end());
  }
  return found;
}

// Asks the solver for an instance in which it does not.
bool always_follows(const scheme::Scheme& scheme, const Node& node, const scheme::Space& space,
                    const Stop& stop) {
  Circuit circuit(stop);
  const Variables variables = make_variables(circuit, space, scheme.shape);
  Compiler compiler(circuit, scheme, variables);
  const std::optional<std::size_t> share = compiler.product_states_per_vertex(node);
  if (!share) return false;
  const Graph own = compiler.graph_of(node, Bound::possibly);
  const Graph reduced = compiler.graph_of(reduced_search(scheme), Bound::surely);
  Lits misses;
  for (std::size_t from = 0; from < reduced.size(); ++from) {
    misses.push_back(circuit.all({reduced.roots[from], !own.roots[from / *share]}));
    for (std::size_t to = 0; to < reduced.size(); ++to) {
      misses.push_back(
          circuit.all({reduced.edges[from][to], !own.edges[from / *share][to / *share]}));
    }
  }
  circuit.require(misses);
  return !Solver(stop).solve(circuit);
}

}  // namespace

std::set<const Node*> followers(const scheme::Scheme& scheme, const std::vector<NodeId>& goal,
                                const scheme::Space& space, const Stop& stop) {
  std::set<const Node*> found;
  for (const Node* node : closed_graph_nodes(scheme.logic, goal)) {
    if (searches_a_product(scheme, *node) || always_follows(scheme, *node, space, stop))
      found.insert(node);
  }
  return found;
}

}  // namespace porcheck::sat
