#include "engine/reduction_check.hpp"

#include <algorithm>

#include "buchi/components.hpp"

namespace porcheck::engine {
namespace {

using NodeId = buchi::StateId;

class ReductionCheck {
 public:
  ReductionCheck(const FinishedSearch& search, System& unreduced, std::size_t& sets_checked,
                 const Watch& watch)
      : search_(search),
        watch_(watch),
        sets_checked_(sets_checked),
        full_(unreduced,
              search.goal.claim != nullptr ? search.goal.claim->propositions : search.goal.watched),
        sets_(full_, search.goal.claim, [this] { poll(); }) {}

  std::optional<Breach> run() {
    Keys roots;
    search_.product.initial(roots);
    for (const Key root : roots) number(root, std::nullopt);
    for (std::size_t next = 0; next < nodes_.size(); ++next) {
      poll();
      if (auto breach = visit(id_at<NodeId>(next))) return breach;
    }
    return search_.found_violation ? std::nullopt : ignoring();
  }

 private:
  struct Node {
    Key key;
    std::optional<NodeId> parent;
    std::optional<ProcessId> reduced_to;  // unless all of its steps are followed
  };

  void poll() {
    if (++polls_ % states_between_reports != 0) return;
    watch_.stop.check();
    watch_.monitor({.states = full_.size()});
  }

  NodeId number(Key key, std::optional<NodeId> parent) {
    const auto [value, added] =
        numbers_.insert(key, static_cast<KeyTable::Value>(nodes_.size() + 1));
    if (added) {
      nodes_.add({key, parent, std::nullopt});
      reduced_edges_.emplace_back();
    }
    return id_at<NodeId>(*value - 1);
  }

  StateBytes state_of(NodeId node) {
    const State state = search_.product.state_of(nodes_[node].key);
    return {state.begin(), state.end()};
  }

  Steps offered(NodeId node, ProcessId process) {
    Steps steps(search_.system.width());
    search_.system.safe_successors(state_of(node), process, steps);
    return steps;
  }

  Breach breach_at(NodeId node, ProcessId process, SetFlaw flaw) {
    Breach breach{std::move(flaw), {}, process, {}};
    for (std::optional<NodeId> at = node; at; at = nodes_[*at].parent)
      breach.path.push_back(state_of(*at));
    std::reverse(breach.path.begin(), breach.path.end());
    const Steps steps = offered(node, process);
    for (std::size_t i = 0; i < steps.size(); ++i)
      breach.set.emplace_back(steps.state(i).begin(), steps.state(i).end());
    return breach;
  }

  std::optional<Breach> visit(NodeId node) {
    const Key key = nodes_[node].key;
    const UsedSets::Use use = search_.used.at(key);
    Keys targets;
    if (use.full) search_.product.all(key, targets);
    if (use.ample) search_.product.candidate(key, *use.ample, targets);
    for (const ProcessId process : use.quiet)
      targets.push_back(search_.product.quiet_step(key, process).value().target);
    std::vector<NodeId> edges;
    for (const Key target : targets) edges.push_back(number(target, node));

    std::vector<ProcessId> processes = use.quiet;
    if (use.ample) processes.push_back(*use.ample);
    if (processes.empty()) return std::nullopt;
    const FullGraph::NodeId state = full_.number(state_of(node));
    for (const ProcessId process : processes) {
      if (auto flaw = sets_.flaw(state, search_.product.claim_state_of(key), process,
                                 offered(node, process)))
        return breach_at(node, process, std::move(*flaw));
      ++sets_checked_;
    }
    if (!use.full && leaves_out_steps(full_.outcomes(state), processes[0])) {
      nodes_[node].reduced_to = processes[0];
      reduced_edges_[node] = std::move(edges);
    }
    return std::nullopt;
  }

  static bool leaves_out_steps(const FullGraph::Outcomes& outcomes, ProcessId process) {
    return outcomes.faulted ||
           std::any_of(outcomes.steps.begin(), outcomes.steps.end(),
                       [&](const FullGraph::Step& step) { return step.process != process; });
  }

  // With a claim, every cycle needs a fully expanded node. It is enough to be able to reach one for
  // safety, and for Twophase, in whose reduced steps the claim takes no part.
  std::optional<Breach> ignoring() {
    const bool every_cycle = search_.goal.claim != nullptr && search_.reduction == Reduction::ample;
    const buchi::Components components = buchi::find_components(reduced_edges_);
    for (const buchi::ComponentId id : components.members.keys()) {
      const auto is_inside = [&](NodeId node) { return components.of[node] == id; };
      const auto stays_inside = [&](NodeId node) {
        return std::all_of(reduced_edges_[node].begin(), reduced_edges_[node].end(), is_inside);
      };
      const std::vector<NodeId>& members = components.members[id];
      if (!components.cyclic[id] ||
          !(every_cycle || std::all_of(members.begin(), members.end(), stays_inside)))
        continue;
      std::vector<NodeId> walk;
      std::set<NodeId> passed;
      NodeId at = members[0];
      for (; passed.insert(at).second;
           at = *std::find_if(reduced_edges_[at].begin(), reduced_edges_[at].end(), is_inside))
        walk.push_back(at);
      walk.push_back(at);
      SetFlaw flaw{"C3",
                   every_cycle ? "no state of this cycle is fully expanded"
                               : "this cycle leads to no fully expanded state",
                   {}};
      for (auto next = std::find(walk.begin(), walk.end(), at) + 1; next != walk.end(); ++next)
        flaw.onwards.push_back(state_of(*next));
      return breach_at(at, nodes_[at].reduced_to.value(), std::move(flaw));
    }
    return std::nullopt;
  }

  const FinishedSearch& search_;
  const Watch& watch_;
  std::size_t& sets_checked_;
  FullGraph full_;
  SetCheck sets_;
  KeyTable numbers_;  // from 1
  IdVector<NodeId, Node> nodes_;
  buchi::Successors reduced_edges_;
  std::size_t polls_ = 0;
};

}  // namespace

std::optional<Breach> check_reduction(const FinishedSearch& search, System& unreduced,
                                      std::size_t& sets_checked, const Watch& watch) {
  return ReductionCheck(search, unreduced, sets_checked, watch).run();
}

}  // namespace porcheck::engine
