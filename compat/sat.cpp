// The released functions of sat/ that take or give an Instance, and those that no command needs.
#include "compat/sat/session.hpp"
#include "conversions/scheme.hpp"
#include "sat/session/session.hpp"
#include "sat/shortcuts/followers.hpp"
#include "sat/shortcuts/progress.hpp"
#include "sat/solutions.hpp"

// An adapter may use what today's header declares.
#include "compat/sat/progress.hpp"

namespace porcheck::sat::as_in_0_4 {

using scheme::as_in_0_4::Instance;
using Goal = std::vector<scheme::NodeId>;

Instance decode(const Variables& variables, const Solver& solver) {
  return released(sat::decode(variables, solver));
}

Lit encode(Circuit& circuit, const Variables& variables, const Instance& instance) {
  return sat::encode(circuit, variables, current(instance));
}

struct Session::Adapted : sat::Session {
  using sat::Session::Session;
};

Session::Session(const scheme::Scheme& scheme, const Goal& goal, const scheme::Space& space,
                 View view, const Stop& stop)
    : adapted_(std::make_shared<Adapted>(scheme, goal, space, view, stop)) {}

Session::Session(const scheme::Scheme& scheme, const Goal& goal, const scheme::Space& space,
                 View view, Transcript transcript, const Stop& stop)
    : adapted_(std::make_shared<Adapted>(scheme, goal, space, view, transcript, stop)) {}

Session::Session(const scheme::Scheme& scheme, const Goal& goal, const scheme::Space& space,
                 StandIn stand_in, Focus focus, const Stop& stop)
    : adapted_(std::make_shared<Adapted>(scheme, goal, space, stand_in, focus, stop)) {}

Session::Session(const scheme::Scheme& scheme, const Goal& goal, const scheme::Space& space,
                 const SetbackPlan& plan, Focus focus, Transcript transcript, const Stop& stop)
    : adapted_(std::make_shared<Adapted>(scheme, goal, space, plan, focus, transcript, stop)) {}

std::optional<Instance> Session::solve(const scheme::Prefix& prefix) {
  return released(adapted_->solve(prefix));
}
void Session::restrict_to(const std::vector<scheme::Prefix>& prefixes) {
  adapted_->restrict_to(prefixes);
}
void Session::exclude(const Instance& instance) { adapted_->exclude(current(instance)); }

void Session::require_same_verdict(AutomatonStateId state, const buchi::Word& first,
                                   const buchi::Word& second) {
  adapted_->require_same_verdict(state, first, second);
}

bool Session::is_exact() const { return adapted_->is_exact(); }
std::size_t Session::variables() const { return adapted_->variables(); }
std::size_t Session::clauses() const { return adapted_->clauses(); }
std::string Session::dimacs() { return adapted_->dimacs(); }
void Session::write_proof(const std::string& path) const { adapted_->write_proof(path); }

}  // namespace porcheck::sat::as_in_0_4

namespace porcheck::sat {

std::optional<StandIn> stand_in_for(const scheme::Scheme& scheme,
                                    const std::vector<scheme::NodeId>& goal,
                                    const scheme::Space& space, const Stop& stop) {
  const std::optional<SetbackPlan> plan = plan_setback(scheme, goal, space, stop);
  return plan ? std::optional(plan->stand_in) : std::nullopt;
}

void require_setback(Circuit& circuit, const Variables& variables, const scheme::Scheme& scheme,
                     const std::vector<scheme::NodeId>& goal, const scheme::Space& space,
                     StandIn stand_in, Focus focus) {
  const SetbackPlan plan{stand_in, followers(scheme, goal, space, circuit.stop())};
  require_setback(circuit, variables, scheme, goal, space, plan, focus);
}

}  // namespace porcheck::sat
