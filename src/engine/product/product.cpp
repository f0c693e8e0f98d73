#include "engine/product/product.hpp"

#include <algorithm>

#include "engine/product/used_sets.hpp"
#include "support/error.hpp"

namespace porcheck::engine {
namespace {

// Claim states that end the search.
constexpr buchi::StateId matched{0xFFFFFF};
constexpr buchi::StateId broken{0xFFFFFE};
constexpr std::size_t max_fair_processes = 64;

}  // namespace

// What a node has beside the system's state.
struct Product::Position {
  buchi::StateId claim{};
  // Under fairness: 0 while waiting for an accepting state, then 1 + the process that is waited
  // for.
  std::uint8_t turn = 0;

  static Position of(std::uint32_t tag) {
    return {id_at<buchi::StateId>(tag >> 8U), static_cast<std::uint8_t>(tag)};
  }
  std::uint32_t tag() const { return static_cast<std::uint32_t>(claim) << 8U | turn; }
  std::optional<Violation> violation() const {
    if (claim != matched && claim != broken) return std::nullopt;
    return claim == matched ? Violation::claim_matched : Violation::claim_fault;
  }
};

Product::Product(System& system, const Goal& goal, SharedPairs* shared_pairs)
    : system_(system),
      goal_(goal),
      store_(system.width(), goal.claim != nullptr, shared_pairs),
      steps_(system.width()),
      label_(goal.claim != nullptr ? goal.claim->propositions : 0) {}

Product::Position Product::load(Key node) {
  state_ = store_.load(node);
  steps_.clear();
  if (goal_.claim == nullptr) return {};
  return Position::of(store_.tag());
}

buchi::StateId Product::claim_state_of(Key node) { return load(node).claim; }

std::uint32_t Product::tag_of(Key node) { return load(node).tag(); }

Key Product::key_of(State state, std::uint32_t tag) {
  store_.queue(state, tag);
  single_key_.clear();
  take_targets(single_key_);
  return single_key_.front();
}

Movers Product::fair_movers(Key from, Key to) {
  const std::uint8_t turn = load(to).turn;
  const StateBytes target(state_.begin(), state_.end());
  const Position position = load(from);
  system_.successors(state_, steps_);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (std::equal(target.begin(), target.end(), steps_.state(i).begin()) &&
        next_turn(position, steps_.movers(i)) == turn)
      return steps_.movers(i);
  }
  return {};
}

void Product::initial(Keys& out) {
  steps_.clear();
  system_.initial(steps_);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (goal_.claim == nullptr) {
      store_.queue(steps_.state(i), 0);
    } else if (!add_claim_moves(steps_.state(i), {goal_.claim->initial})) {
      break;
    }
  }
  take_targets(out);
}

Expansion Product::all(Key node, Keys& out) {
  const Expansion expansion = queue_all(node);
  take_targets(out);
  if (used_ != nullptr) used_->note_expansion(node, std::nullopt);
  return expansion;
}

std::optional<Graph::Candidate> Product::candidate(Key node, ProcessId from, Keys& out) {
  const auto found = queue_candidate(node, from);
  if (found) take_targets(out);
  if (found && used_ != nullptr) used_->note_expansion(node, found->process);
  return found;
}

inline std::optional<Violation> Product::find_all_steps() {
  system_.successors(state_, steps_);
  if (steps_.faulted) return Violation::fault;
  if (steps_.size() == 0) {
    if (goal_.at_dead_end == AtDeadEnd::report && !system_.may_end(state_))
      return Violation::deadlock;
    if (goal_.at_dead_end == AtDeadEnd::stutter) steps_.add(state_.data(), {{}, ~std::uint64_t{0}});
  }
  return std::nullopt;
}

Expansion Product::queue_all(Key node) {
  const Position position = load(node);
  if (const auto violation = position.violation()) return {violation};
  if (const auto violation = find_all_steps()) return {violation};
  return add_steps(position);
}

std::optional<Graph::Candidate> Product::queue_candidate(Key node, ProcessId from) {
  const Position position = load(node);
  if (position.violation()) return std::nullopt;
  const auto process = system_.safe_successors(state_, from, steps_);
  if (!process) return std::nullopt;
  return Candidate{*process, add_steps(position)};
}

std::optional<Product::QuietStep> Product::quiet_step(Key node, ProcessId from) {
  const Position position = load(node);
  while (const auto process =
             position.violation() ? std::nullopt : system_.safe_successors(state_, from, steps_)) {
    if (steps_.size() == 1 && !steps_.faulted) {
      if (used_ != nullptr) used_->note_quiet_step(node, *process);
      return QuietStep{*process, key_of(steps_.state(0), position.tag())};
    }
    from = after(*process);
    steps_.clear();
  }
  return std::nullopt;
}

Expansion Product::add_steps(const Position& position) {
  if (steps_.faulted) return {Violation::fault};
  if (goal_.claim == nullptr) {
    for (std::size_t i = 0; i < steps_.size(); ++i) store_.queue(steps_.state(i), 0);
    return {};
  }
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const std::uint8_t turn = goal_.weakly_fair ? next_turn(position, steps_.movers(i)) : 0;
    if (!add_claim_moves(steps_.state(i), {position.claim, turn})) break;
  }
  return {std::nullopt, position.turn == 0 && goal_.claim->states[position.claim].accepting};
}

// Calls `take(position)` for each move on reading the state. False if the last ends the search.
template <class Take>
bool Product::move_claim(State state, Position position, Take take) {
  std::fill(label_.begin(), label_.end(), std::nullopt);
  for (const Claim::Edge& edge : goal_.claim->states[position.claim].edges) {
    const std::optional<bool> taken = passes(edge.test, state);
    if (taken == false) continue;
    position.claim = !taken                                                ? broken
                     : goal_.claim->states[edge.target].accepts_everything ? matched
                                                                           : edge.target;
    take(position);
    if (position.violation()) return false;
  }
  return true;
}

// False if the claim ends the search here. That node then replaces the others in the queue, unless
// those may belong to other nodes.
bool Product::add_claim_moves(State state, Position position) {
  const std::size_t before = queued();
  const bool goes_on = move_claim(state, position, [&](const Position& next) {
    if (next.violation() && !keeps_queue_) drop_queued();
    store_.queue(state, next.tag());
  });
  if (goes_on && queued() == before) claim_has_blocked_ = true;
  return goes_on;
}

bool Product::find_last_reduced_set() {
  std::optional<ProcessId> last;
  while (const auto process =
             system_.safe_successors(state_, last ? after(*last) : ProcessId{}, steps_)) {
    last = process;
    steps_.clear();
  }
  if (last && system_.safe_successors(state_, *last, steps_) && !steps_.faulted) return true;
  steps_.clear();
  return false;
}

Product::Opened Product::open(Unstored node, bool reduces, std::vector<Unstored>& targets) {
  const Position position = Position::of(node.tag);
  if (const auto violation = position.violation()) return {violation};
  state_ = node.state;
  steps_.clear();
  const bool is_reduced = reduces && find_last_reduced_set();
  if (const auto violation = is_reduced ? std::nullopt : find_all_steps()) return {violation};
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto add = [&](const Position& next) {
      targets.push_back({steps_.state(i), next.tag()});
    };
    if (goal_.claim == nullptr) {
      add({});
    } else if (!move_claim(steps_.state(i), position, add)) {
      targets = {Unstored(targets.back())};
      break;
    }
  }
  return {std::nullopt, is_reduced};
}

// Evaluates only the propositions that the test comes to.
std::optional<bool> Product::passes(Claim::TestId test, State state) {
  while (test > Claim::TestId::always) {
    const Claim::Test& node = goal_.claim->tests[test];
    std::optional<bool>& value = label_[node.proposition];
    if (!value) value = system_.holds(state, node.proposition);
    if (!value) return std::nullopt;
    test = *value ? node.when_true : node.when_false;
  }
  return test == Claim::TestId::always;
}

// Choueka's flag construction: after an accepting state, each process in turn must move or be
// blocked.
std::uint8_t Product::next_turn(const Position& position, Movers movers) {
  if (position.turn == 0 && !goal_.claim->states[position.claim].accepting) return 0;
  Movers enabled;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (index(steps_.movers(i).starter) >= max_fair_processes)
      throw LimitReached("weak fairness is limited to 64 processes");
    enabled.add(steps_.movers(i).starter);
  }
  const std::uint64_t passed_over = enabled.all & ~movers.all;
  for (std::size_t process = position.turn == 0 ? 0 : position.turn - 1U;
       process < max_fair_processes; ++process) {
    if ((passed_over >> process & 1U) != 0) return static_cast<std::uint8_t>(process + 1);
  }
  return 0;
}

}  // namespace porcheck::engine
