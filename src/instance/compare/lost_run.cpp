#include "instance/compare/lost_run.hpp"

#include <algorithm>

#include "instance/compare/state_paths.hpp"

namespace porcheck::instance {
namespace {

// Follows the left graph step by step, with all states that the same labels reach in the right one.
// A run whose label changes for ever is lost only if some beginning is, by Koenig's lemma.
class RunFinder {
  using StateId = scheme::StateId;

 public:
  RunFinder(const scheme::Program& program, const ComparedGraph& left, const ComparedGraph& right)
      : program_(program), left_(left), right_(right), met_(program.states()) {
    for (const StateId state : program.labels.keys()) {
      right_ends_[index(state)] = right.successors[state].none();
      right_stays_[index(state)] = lies_on_cycle(right, state, labelled_like(program, state));
    }
  }

  std::optional<LostRun> find(const Stop& stop) {
    visit(program_.initial, only_state(program_.initial), 0);
    for (std::size_t at = 0; at < visits_.size(); ++at) {
      stop.check();
      if (auto lost = lost_at(at)) return lost;
      const Visit here = visits_[at];
      for (const StateId target : states_of(left_.successors[here.state])) {
        const bool stutters = program_.labels[target] == program_.labels[here.state];
        visit(target, stutters ? here.followers : targets_of(right_, here.followers), at);
      }
    }
    return std::nullopt;
  }

 private:
  struct Visit {
    StateId state;
    StateSet followers;
    std::size_t parent;
  };

  void visit(StateId state, StateSet entered, std::size_t parent) {
    const StateSet alike = labelled_like(program_, state);
    const StateSet followers = closure_within(right_, entered & alike, alike);
    // Whatever is lost with more followers is lost with fewer.
    if (std::ranges::any_of(met_[state], [&](StateSet old) { return (old & ~followers).none(); }))
      return;
    met_[state].push_back(followers);
    visits_.push_back({state, followers, parent});
  }

  std::optional<LostRun> lost_at(std::size_t at) const {
    const Visit& here = visits_[at];
    const bool ends = left_.successors[here.state].none();
    const StateSet within =
        here.followers.none() ? ~StateSet() : labelled_like(program_, here.state);
    if ((here.followers & (ends ? right_ends_ : right_stays_)).any()) return std::nullopt;
    if (!ends && !lies_on_cycle(left_, here.state, within)) return std::nullopt;
    std::vector<std::size_t> trail{at};
    while (trail.back() != 0) trail.push_back(visits_[trail.back()].parent);
    std::ranges::reverse(trail);
    std::vector<StateId> stem;
    std::vector<scheme::Letter> beginning;
    for (const std::size_t each : trail) {
      const Visit& step = visits_[each];
      stem.push_back(step.state);
      const scheme::Letter label = program_.labels[step.state];
      if (visits_[step.parent].followers.any() && (beginning.empty() || beginning.back() != label))
        beginning.push_back(label);
    }
    if (here.followers.any()) beginning.clear();
    return LostRun{ends ? StatePath{stem, std::nullopt} : with_loop(left_, stem, within),
                   beginning};
  }

  const scheme::Program& program_;
  const ComparedGraph& left_;
  const ComparedGraph& right_;
  StateSet right_ends_;
  StateSet right_stays_;
  std::vector<Visit> visits_;
  IdVector<StateId, std::vector<StateSet>> met_;
};

}  // namespace

std::optional<LostRun> find_lost_run(const scheme::Program& program, const ComparedGraph& left,
                                     const ComparedGraph& right, const Stop& stop) {
  return RunFinder(program, left, right).find(stop);
}

}  // namespace porcheck::instance
