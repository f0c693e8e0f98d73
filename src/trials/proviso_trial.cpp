// A graph is made up as the search meets it. Each run replays a tape of choices, and the tape then
// moves on like a counter, so only what the search has asked about is ever varied.
#include "trials/proviso_trial.hpp"

#include <algorithm>
#include <bit>

#include "engine/searches.hpp"

namespace porcheck::trials {
namespace {

using engine::Key;
using engine::Keys;

class Tape {
 public:
  std::size_t choose(std::size_t count) {
    if (position_ == choices_.size()) choices_.emplace_back(0, count);
    return choices_[position_++].first;
  }
  bool advance() {
    while (!choices_.empty() && ++choices_.back().first == choices_.back().second)
      choices_.pop_back();
    position_ = 0;
    return !choices_.empty();
  }

 private:
  std::vector<std::pair<std::size_t, std::size_t>> choices_;
  std::size_t position_ = 0;
};

// Notes how the search expands each state.
class Observed : public engine::Graph {
 public:
  explicit Observed(CandidateGraph graph) : graph_(std::move(graph)) {}

  void initial(Keys& out) override { out.push_back(Key{}); }

  engine::Expansion all(Key node, Keys& out) override {
    judgement_.reached[node] = judgement_.fully_expanded[node] = true;
    out.insert(out.end(), graph_.successors[node].begin(), graph_.successors[node].end());
    return {};
  }

  std::optional<Candidate> candidate(Key node, engine::ProcessId from, Keys& out) override {
    judgement_.reached[node] = true;
    const Keys& successors = graph_.successors[node];
    if (from != engine::ProcessId{} || graph_.offered[node] == successors.size())
      return std::nullopt;
    out.insert(out.end(), successors.begin(),
               successors.begin() + static_cast<long>(graph_.offered[node]));
    return Candidate{};
  }

  // False if the graph ended the search.
  bool search(engine::Proviso proviso) {
    judgement_.reached.assign(graph_.successors.size(), false);
    judgement_.fully_expanded = judgement_.reached;
    engine::Statistics statistics;
    return !(is_breadth_first(proviso) ? engine::search_breadth_first : engine::search_depth_first)(
        *this, proviso, statistics, [](const engine::Statistics&) {});
  }

  const GraphJudgement& judge(Promise promise) {
    std::uint64_t suspects = 0;
    for (const Key state : graph_.successors.keys())
      suspects |= judgement_.reached[state] && !judgement_.fully_expanded[state] ? bit(state) : 0;
    for (std::uint64_t before = 0; before != suspects;) {
      before = suspects;
      for (const Key state : graph_.successors.keys()) {
        const std::uint64_t targets = reduced_targets(state);
        if (promise == Promise::every_cycle ? (targets & suspects) == 0
                                            : (targets & ~suspects) != 0)
          suspects &= ~bit(state);
      }
    }
    judgement_.ignoring.clear();
    for (const Key state : graph_.successors.keys()) {
      if ((suspects & bit(state)) != 0) judgement_.ignoring.push_back(state);
    }
    if (suspects != 0 && promise == Promise::every_cycle) narrow_to_cycle(suspects);
    return judgement_;
  }

  const CandidateGraph& graph() const { return graph_; }

 protected:
  CandidateGraph graph_;
  GraphJudgement judgement_;

 private:
  static std::uint64_t bit(Key state) { return std::uint64_t{1} << index(state); }

  std::uint64_t reduced_targets(Key state) const {
    std::uint64_t targets = 0;
    for (std::size_t i = 0; i < graph_.offered[state]; ++i)
      targets |= bit(graph_.successors[state][i]);
    return targets;
  }

  void narrow_to_cycle(std::uint64_t suspects) {
    Keys& walk = judgement_.ignoring;
    walk.resize(1);
    while (true) {
      const Key next = id_at<Key>(
          static_cast<std::size_t>(std::countr_zero(reduced_targets(walk.back()) & suspects)));
      const auto earlier = std::find(walk.begin(), walk.end(), next);
      if (earlier != walk.end()) {
        walk.erase(walk.begin(), earlier);
        return;
      }
      walk.push_back(next);
    }
  }
};

class MadeUp : public Observed {
 public:
  MadeUp(const ProvisoQuestion& question, std::size_t states)
      : Observed({IdVector<Key, Keys>(states), IdVector<Key, std::size_t>(states)}),
        question_(question) {}

  // Runs the search on the next graph; false if that one was left out.
  bool run() {
    for (const Key state : graph_.successors.keys()) {
      graph_.successors[state].clear();
      graph_.offered[state] = 0;
    }
    met_ = 1;
    return search(question_.proviso) && met_ == graph_.successors.size();
  }
  bool advance() { return tape_.advance(); }

  std::optional<Candidate> candidate(Key node, engine::ProcessId from, Keys& out) override {
    Keys& successors = graph_.successors[node];
    if (from != engine::ProcessId{}) {
      return question_.takes_shortcuts ? std::optional(Candidate{from, {engine::Violation::fault}})
                                       : std::nullopt;
    }
    while (successors.size() + 1 < question_.edges && add_edge(successors, false)) {
    }
    graph_.offered[node] = successors.size();
    // Until the search asks for the other edges, a loop stands for them.
    if (!successors.empty()) successors.push_back(node);
    return Observed::candidate(node, from, out);
  }

  engine::Expansion all(Key node, Keys& out) override {
    Keys& successors = graph_.successors[node];
    const std::size_t offered = graph_.offered[node];
    successors.resize(offered);
    while (successors.size() < question_.edges && add_edge(successors, question_.takes_shortcuts)) {
    }
    if (offered == 0) graph_.offered[node] = successors.size();
    if (offered != 0 && successors.size() == offered) successors.push_back(node);
    return Observed::all(node, out);
  }

 private:
  // To a state met before or to the next new one; false if the tape says that the list ends.
  bool add_edge(Keys& successors, bool only_unexpanded) {
    targets_.clear();
    for (const Key state : ids<Key>(std::min(met_ + 1, graph_.successors.size()))) {
      if (!only_unexpanded || (!judgement_.reached[state] &&
                               std::count(successors.begin(), successors.end(), state) == 0))
        targets_.push_back(state);
    }
    const std::size_t choice = tape_.choose(targets_.size() + 1);
    if (choice == 0) return false;
    successors.push_back(targets_[choice - 1]);
    met_ = std::max(met_, index(successors.back()) + 1);
    return true;
  }

  const ProvisoQuestion& question_;
  Tape tape_;
  std::size_t met_ = 1;
  Keys targets_;
};

std::size_t count_edges(const CandidateGraph& graph) {
  std::size_t edges = 0;
  for (const Keys& successors : graph.successors) edges += successors.size();
  return edges;
}

}  // namespace

GraphJudgement judge_graph(const CandidateGraph& graph, engine::Proviso proviso, Promise promise) {
  Observed observed(graph);
  observed.search(proviso);
  return observed.judge(promise);
}

ProvisoOutcome try_proviso(const ProvisoQuestion& question, const Stop& stop) {
  ProvisoOutcome outcome;
  StopPoll poll(stop);
  try {
    for (std::size_t states = 1; states <= question.states && !outcome.witness; ++states) {
      MadeUp graphs(question, states);
      do {
        poll();
        if (!graphs.run()) continue;
        ++outcome.graphs;
        if (graphs.judge(question.promise).ignoring.empty()) continue;
        if (!outcome.witness || count_edges(graphs.graph()) < count_edges(*outcome.witness))
          outcome.witness = graphs.graph();
      } while (graphs.advance());
      if (!outcome.witness) outcome.settled_states = states;
    }
  } catch (const LimitReached& limit) {
    outcome.stopped = limit.what();
  }
  if (outcome.witness &&
      judge_graph(*outcome.witness, question.proviso, question.promise).ignoring.empty()) {
    throw Disagreement(
        "a graph breaks the proviso's promise as it is made up, but not when it is given whole");
  }
  outcome.verdict = outcome.witness   ? search::Verdict::counterexample
                    : outcome.stopped ? search::Verdict::undecided
                                      : search::Verdict::sound_within_bounds;
  return outcome;
}

}  // namespace porcheck::trials
