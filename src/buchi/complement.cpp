#include "buchi/complement.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "buchi/alphabet.hpp"
#include "buchi/components.hpp"

namespace porcheck::buchi {
namespace {

// Nodes are numbered by age, so a parent comes before its children, and 0 is the root.
using TreeNode = std::uint32_t;

// A run of the deterministic automaton is accepted if its least recurring priority is even.
using Priority = std::uint32_t;
constexpr Priority uneventful = std::numeric_limits<Priority>::max();

struct Tree {
  std::vector<TreeNode> parents;
  std::vector<std::pair<StateId, TreeNode>> states;  // ascending, each with its deepest node
  auto operator<=>(const Tree&) const = default;
};

struct ParityEdge {
  Guard guard;
  StateId target;
  Priority priority;
};

std::vector<TreeNode> path_to(const std::vector<TreeNode>& parents, TreeNode node) {
  // The end marker ranks a node behind its own descendants.
  std::vector<TreeNode> path{std::numeric_limits<TreeNode>::max()};
  for (; node != 0; node = parents[node]) path.push_back(node);
  std::reverse(path.begin(), path.end());
  return path;
}

// Drops empty nodes, and the descendants of each node that has no states of its own.
Priority tidy(Tree& tree, std::size_t old_nodes) {
  const std::size_t count = tree.parents.size();
  std::vector<bool> has_own(count);
  for (const auto& entry : tree.states) has_own[entry.second] = true;
  std::vector<bool> alive = has_own;
  for (std::size_t node = count; node-- > 1;) {
    if (alive[node]) alive[tree.parents[node]] = true;
  }
  Priority priority = uneventful;
  std::vector<TreeNode> renamed(count);
  std::vector<bool> swallows(count);
  std::vector<TreeNode> parents;
  for (TreeNode node = 0; node < count; ++node) {
    const TreeNode parent = tree.parents[node];
    if (!alive[node]) {
      if (node < old_nodes) priority = std::min(priority, 2 * node + 1);
    } else if (swallows[parent]) {
      swallows[node] = true;
      renamed[node] = renamed[parent];
    } else {
      swallows[node] = !has_own[node];
      if (swallows[node]) priority = std::min(priority, 2 * node + 2);
      renamed[node] = static_cast<TreeNode>(parents.size());
      parents.push_back(renamed[parent]);
    }
  }
  tree.parents = std::move(parents);
  for (auto& entry : tree.states) entry.second = renamed[entry.second];
  return priority;
}

class Determinizer {
 public:
  Determinizer(const Automaton& automaton, const Budget& budget)
      : automaton_(automaton), budget_(budget), numbering_(budget.states) {}

  IdVector<StateId, std::vector<ParityEdge>> run() {
    Tree start{{0}, {}};
    for (const StateId state : automaton_.initial) start.states.emplace_back(state, 0);
    std::sort(start.states.begin(), start.states.end());
    numbering_.number(start);
    IdVector<StateId, std::vector<ParityEdge>> edges;
    std::size_t edge_count = 0;
    for (std::size_t i = 0; i < numbering_.size(); ++i) {
      budget_.stop.check();
      edges.add(expand(numbering_.key(i)));
      budget_.check_edges(edge_count += edges.back().size());
    }
    return edges;
  }

 private:
  bool accepts_everything(StateId state) const {
    const std::vector<Edge>& edges = automaton_.states[state].edges;
    return automaton_.states[state].accepting &&
           std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
             return edge.target == state && edge.guard.is_true();
           });
  }

  // The complement has no use for words that are sure to be accepted, so those get no edge.
  std::vector<ParityEdge> expand(const Tree& tree) {
    const auto old_nodes = static_cast<TreeNode>(tree.parents.size());
    std::vector<TreeNode> parents = tree.parents;
    for (TreeNode node = 0; node < old_nodes; ++node) parents.push_back(node);
    std::vector<std::vector<TreeNode>> paths;
    paths.reserve(parents.size());
    for (TreeNode node = 0; node < parents.size(); ++node) paths.push_back(path_to(parents, node));
    std::vector<Guard> guards;
    for (const auto& entry : tree.states) {
      for (const Edge& edge : automaton_.states[entry.first].edges) guards.push_back(edge.guard);
    }
    std::vector<ParityEdge> edges;
    for (const Guard& letters : partition(guards, budget_.states)) {
      const Valuation letter = letters.example();
      std::map<StateId, TreeNode> homes;
      for (const auto& [state, node] : tree.states) {
        for (const Edge& edge : automaton_.states[state].edges) {
          if (!edge.guard.holds(letter)) continue;
          const TreeNode offer = automaton_.states[edge.target].accepting ? old_nodes + node : node;
          TreeNode& home = homes.try_emplace(edge.target, offer).first->second;
          if (paths[offer] < paths[home]) home = offer;
        }
      }
      if (std::any_of(homes.begin(), homes.end(),
                      [&](const auto& home) { return accepts_everything(home.first); }))
        continue;
      Tree next{parents, {homes.begin(), homes.end()}};
      const Priority priority = tidy(next, old_nodes);
      edges.push_back({letters, numbering_.number(next), priority});
    }
    return edges;
  }

  const Automaton& automaton_;
  const Budget& budget_;
  StateNumbering<Tree> numbering_;
};

}  // namespace

// Guesses an odd priority that recurs, and the point from which no smaller one comes.
GeneralizedAutomaton complement(const Automaton& automaton, const Budget& budget) {
  const auto edges = Determinizer(automaton, budget).run();
  Successors successors;
  for (const std::vector<ParityEdge>& of_state : edges) {
    std::vector<StateId>& targets = successors.emplace_back();
    for (const ParityEdge& edge : of_state) targets.push_back(edge.target);
  }
  const Components components = find_components(successors);
  using Key = std::pair<StateId, std::optional<Priority>>;
  return explore(std::vector<Key>{{StateId{}, std::nullopt}}, 1, budget,
                 [&](const Key& key, auto add) {
                   const auto& [source, guess] = key;
                   for (const auto& [guard, target, priority] : edges[source]) {
                     const bool inside = components.of[target] == components.of[source];
                     if (!guess) {
                       add({target, std::nullopt}, uniform_label(guard, 1, false));
                       if (inside && priority % 2 == 1)
                         add({target, priority}, uniform_label(guard, 1, false));
                     } else if (inside && priority >= *guess) {
                       add({target, guess}, uniform_label(guard, 1, priority == *guess));
                     }
                   }
                 });
}

}  // namespace porcheck::buchi
