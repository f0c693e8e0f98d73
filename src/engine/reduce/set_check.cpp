#include "engine/reduce/set_check.hpp"

#include <algorithm>

namespace porcheck::engine {
namespace {

template <class T>
std::vector<T> as_set(std::vector<T> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

bool passes(const Claim& claim, Claim::TestId test, const FullGraph::Label& label) {
  while (test > Claim::TestId::always) {
    const Claim::Test& node = claim.tests[test];
    const std::optional<bool> value = label[node.proposition];
    if (!value) return false;
    test = *value ? node.when_true : node.when_false;
  }
  return test == Claim::TestId::always;
}

}  // namespace

std::vector<FullGraph::NodeId> SetCheck::targets(NodeId state, ProcessId process) {
  std::vector<NodeId> found;
  for (const FullGraph::Step& step : graph_.outcomes(state).steps) {
    if (step.process == process) found.push_back(step.target);
  }
  return as_set(std::move(found));
}

bool SetCheck::commutes(const std::vector<NodeId>& own, ProcessId process, FullGraph::Step other) {
  const std::vector<NodeId> other_first = targets(other.target, process);
  std::vector<NodeId> in_both_orders;
  for (const NodeId middle : own) {
    const std::vector<NodeId> own_first = targets(middle, other.process);
    const std::size_t before = in_both_orders.size();
    std::set_intersection(own_first.begin(), own_first.end(), other_first.begin(),
                          other_first.end(), std::back_inserter(in_both_orders));
    if (in_both_orders.size() == before) return false;
  }
  return as_set(std::move(in_both_orders)) == other_first;
}

void SetCheck::enqueue(const Visit& visit, ProcessId process) {
  // A product keeps the claim's state in 24 bits.
  const auto key = id_at<Key>(index(visit.state) << 32U | index(visit.claim_state) << 8U |  //
                              index(process));
  if (examined_.insert(key, 1).second) queue_.push_back(visit);
}

void SetCheck::follow(std::size_t from, NodeId target, ProcessId process) {
  if (claim_ == nullptr) return enqueue({target, {}, from}, process);
  for (const Claim::Edge& edge : claim_->states[queue_[from].claim_state].edges) {
    if (passes(*claim_, edge.test, graph_.label(target)))
      enqueue({target, edge.target, from}, process);
  }
}

SetFlaw SetCheck::flaw_at(std::size_t visit, std::optional<NodeId> last, std::string_view condition,
                          std::string_view cause) {
  SetFlaw flaw{condition, cause, {}};
  if (last) flaw.onwards.push_back(graph_.state(*last));
  for (; visit != 0; visit = queue_[visit].parent)
    flaw.onwards.push_back(graph_.state(queue_[visit].state));
  std::reverse(flaw.onwards.begin(), flaw.onwards.end());
  return flaw;
}

std::optional<SetFlaw> SetCheck::examine(std::size_t visit, ProcessId process) {
  const NodeId state = queue_[visit].state;
  const FullGraph::Outcomes& outcomes = graph_.outcomes(state);
  const std::vector<NodeId> own = targets(state, process);
  for (const NodeId target : own) {
    if (&graph_.label(target) != &graph_.label(state))
      return flaw_at(visit, target, "C2", "the last step changes what the claim sees");
    if (outcomes.faulted && !graph_.outcomes(target).faulted)
      return flaw_at(visit, target, "C1", "a step can fail before the last step, but not after");
  }
  // A search ends at a failure, so what lies beyond does not matter.
  if (outcomes.faulted) return std::nullopt;
  for (const FullGraph::Step& step : outcomes.steps) {
    if (step.process == process) continue;
    if (!commutes(own, process, step))
      return flaw_at(visit, step.target, "C1", "the last step does not commute with the set");
    follow(visit, step.target, process);
  }
  return std::nullopt;
}

std::optional<SetFlaw> SetCheck::flaw(NodeId state, buchi::StateId claim_state, ProcessId process,
                                      const Steps& offered) {
  std::vector<NodeId> set;
  set.reserve(offered.size());
  for (std::size_t i = 0; i < offered.size(); ++i) set.push_back(graph_.number(offered.state(i)));
  if (set.empty()) return SetFlaw{"C0", "it is empty", {}};
  if (as_set(std::move(set)) != targets(state, process))
    return SetFlaw{"C0", "these are not the steps that the process has", {}};
  queue_.clear();
  enqueue({state, claim_state, 0}, process);
  for (std::size_t visit = 0; visit < queue_.size(); ++visit) {
    poll_();
    if (auto found = examine(visit, process)) return found;
  }
  return std::nullopt;
}

}  // namespace porcheck::engine
