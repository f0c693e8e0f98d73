// Finds several violations of one property, by one search for each.
//
// Each search overlooks the causes of those before it. A known assertion only evaluates its
// condition, a step with a known error leads nowhere, and a known deadlock counts as a proper end.
// That is an ordinary search of a changed model, so the reduction needs no new argument.
#pragma once

#include <set>

#include "promela/verify.hpp"

namespace porcheck::promela {

struct KnownViolations {
  std::vector<StatementId> assertions;          // a run goes on past these
  std::set<StatementId> errors;                 // a run ends before a step that fails here
  std::set<std::vector<LocationId>> deadlocks;  // by `improper_ends`

  bool needs_own_machine() const { return !errors.empty() || !deadlocks.empty(); }
};

// One search, for a violation that is not known.
Result verify_once(const Model& model, const Property& property, const Settings& settings,
                   const engine::Watch& watch, const KnownViolations& known);

// For a program whose `overlooked_errors` are the known ones, and a search without a claim.
class OverlookingMachine : public Machine {
 public:
  OverlookingMachine(const Program& program, std::size_t width, const Stop& stop,
                     NativeCode* native, const KnownViolations& known)
      : Machine(program, width, stop, native), recorder_(program, width, stop), known_(known) {}

  void successors(engine::State state, engine::Steps& out) override;
  bool may_end(engine::State state) override;

 private:
  Machine recorder_;
  Recording recording_;
  const KnownViolations& known_;
};

}  // namespace porcheck::promela
