#include "engine/probes.hpp"

#include <algorithm>
#include <string_view>

#include "engine/store/state_stack.hpp"

namespace porcheck::engine {
namespace {

enum class StepOrder : std::uint8_t { as_listed, reversed, scattered };

struct ProbeStyle {
  StepOrder order;
  bool reduces;
  std::size_t weight;
};

// A Promela model lists its steps in Spin's order, which thus gets most of the work. The scattered
// order lets all processes get on, also those that are neither first nor last.
constexpr ProbeStyle probe_styles[] = {{StepOrder::as_listed, false, 12},
                                       {StepOrder::reversed, false, 3},
                                       {StepOrder::scattered, false, 2},
                                       {StepOrder::as_listed, true, 2}};

}  // namespace

// It may miss states, so it knows those that it has seen only by their hashes. Most steps are never
// come back to, so it keeps none, and expands a node again when it returns to it.
class Probes::Probe {
 public:
  Probe(System& system, const Goal& goal, const ProbeStyle& style)
      : style_(style), product_(system, goal), states_(system.width()) {
    product_.initial(roots_);
  }

  // Stops at a violation, or after this many expansions.
  std::optional<Violation> advance(std::size_t expansions) {
    for (; expansions > 0 && !is_over(); --expansions) {
      if (stack_.empty()) start_at_root();
      if (const auto violation = expand_top()) return violation;
      while (!stack_.empty() && stack_.back().is_done) {
        stack_.pop_back();
        states_.pop();
      }
    }
    return std::nullopt;
  }

  Run run_to_top(Violation violation, const Watch& watch) {
    Run run{violation, {}, {}, 0};
    if (watch.take_run)
      watch.take_run({run, stack_.size(), [&](std::size_t i) { return states_.at(i); }});
    for (std::size_t i = 0; !watch.take_run && i < stack_.size(); ++i) {
      const State state = states_.at(i);
      run.states.emplace_back(state.begin(), state.end());
    }
    return run;
  }

  bool is_over() const { return stack_.empty() && roots_.empty(); }
  std::size_t weight() const { return style_.weight; }
  Statistics figures() const {
    return {seen_.size(), transitions_,
            seen_.bytes() + states_.bytes() + stack_.size() * sizeof(Frame)};
  }

 private:
  using Node = Product::Unstored;
  struct Frame {
    std::uint32_t tag;
    bool is_fresh = true;
    bool is_in_full = false;
    bool is_done = false;  // it has no further new target
  };

  static Key fingerprint_of(const Node& node) {
    return Key{std::hash<std::string_view>()(
                   {reinterpret_cast<const char*>(node.state.data()), node.state.size()}) ^
               hash_of(Key{node.tag})};
  }

  void enter(const Node& node, Key fingerprint) {
    seen_.insert(fingerprint, 1);
    stack_.push_back({node.tag});
    states_.push(node.state);
  }

  void start_at_root() {
    const std::uint32_t tag = product_.tag_of(roots_.back());
    const Node root{product_.state_of(roots_.back()), tag};
    enter(root, fingerprint_of(root));
    roots_.pop_back();
  }

  // Leaves the new targets in `targets_`, in the probe's order. It looks no further than two.
  void keep_new_targets() {
    fingerprints_.clear();
    if (style_.order == StepOrder::reversed) std::ranges::reverse(targets_);
    if (style_.order == StepOrder::scattered && !targets_.empty()) {
      const std::size_t first = home_of(hash_of(id_at<Key>(seen_.size())), targets_.size());
      std::swap(targets_.front(), targets_[first]);
    }
    for (const Node& target : targets_)
      seen_.prefetch(fingerprints_.emplace_back(fingerprint_of(target)));
    std::size_t kept = 0;
    for (std::size_t i = 0; i < targets_.size() && kept < 2; ++i) {
      if (seen_.find(fingerprints_[i]) != nullptr) continue;
      targets_[kept] = targets_[i];
      fingerprints_[kept++] = fingerprints_[i];
    }
    targets_.resize(kept);
  }

  // A reduced set that has nothing new from the start may put a process off, so all steps follow.
  std::optional<Violation> expand_top() {
    Frame& top = stack_.back();
    for (const bool reduces : {style_.reduces && !top.is_in_full, false}) {
      targets_.clear();
      const auto [violation, is_reduced] =
          product_.open({states_.at(stack_.size() - 1), top.tag}, reduces, targets_);
      if (violation) return violation;
      if (top.is_fresh) transitions_ += targets_.size();
      keep_new_targets();
      top.is_in_full = !is_reduced;
      if (!is_reduced || !top.is_fresh || !targets_.empty()) break;
    }
    top.is_fresh = false;
    top.is_done = targets_.size() < 2;
    if (!targets_.empty()) enter(targets_.front(), fingerprints_.front());
    return std::nullopt;
  }

  ProbeStyle style_;
  Product product_;
  Keys roots_;
  KeyTable seen_;
  std::vector<Frame> stack_;
  StateStack states_;
  std::vector<Node> targets_;
  Keys fingerprints_;
  std::size_t transitions_ = 0;
};

Probes::Probes(System& system, const Goal& goal, bool reduces) {
  for (const ProbeStyle& style : probe_styles) {
    if (reduces || !style.reduces) probes_.push_back(std::make_unique<Probe>(system, goal, style));
  }
}

Probes::~Probes() = default;

// What a depth-first search finds, it mostly finds early, so their share falls in two steps. In the
// end it is a share of the time, since the other threads wait while a probe runs.
bool Probes::are_due(std::size_t expanded, const Statistics& search) const {
  constexpr std::size_t first_expansions = 20'000;
  constexpr std::size_t early_expansions = 500'000;
  constexpr std::size_t early_bytes = std::size_t{32} << 20U;
  const std::size_t share =
      std::max({std::min(expanded, first_expansions), std::min(expanded / 16, early_expansions),
                expanded / (20 * search.threads)});
  if (probes_.empty() || expansions_ >= share) return false;
  std::size_t bytes = 0;
  for (const auto& probe : probes_) bytes += probe->figures().store_bytes;
  return bytes < std::max(early_bytes, search.store_bytes / 8);
}

std::optional<Run> Probes::take_turn(std::size_t expansions, const Watch& watch) {
  const auto place = probes_.begin() + static_cast<std::ptrdiff_t>(turns_++ % probes_.size());
  Probe& probe = **place;
  expansions_ += expansions * probe.weight();
  std::optional<Violation> violation;
  try {
    violation = probe.advance(expansions * probe.weight());
  } catch (const LimitReached&) {
    // The search may never come to that state. If the limit is its own too, it will notice.
    probes_.erase(place);
    return std::nullopt;
  }
  if (violation) return probe.run_to_top(*violation, watch);
  if (probe.is_over()) probes_.erase(place);
  return std::nullopt;
}

void Probes::add_figures_to(Statistics& statistics) const {
  for (const auto& probe : probes_) {
    const Statistics own = probe->figures();
    statistics.states += own.states;
    statistics.transitions += own.transitions;
    statistics.store_bytes += own.store_bytes;
  }
}

}  // namespace porcheck::engine
