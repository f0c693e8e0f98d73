#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "buchi/words.hpp"
#include "compat/namespaces.hpp"
#include "compat/sat/variables.hpp"
#include "sat/shortcuts/progress.hpp"
#include "sat/shortcuts/view.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::sat {

struct Refinements;

PORCHECK_ADAPTERS {
  class Session {
   public:
    Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
            const scheme::Space& space, View view, const Stop& stop);
    Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
            const scheme::Space& space, View view, Transcript transcript, const Stop& stop);
    // Searches for a setback (see progress.hpp). Its prefixes go through the table operation by
    // operation, which divides its work more evenly.
    Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
            const scheme::Space& space, StandIn stand_in, Focus focus, const Stop& stop);
    Session(const scheme::Scheme& scheme, const std::vector<scheme::NodeId>& goal,
            const scheme::Space& space, const SetbackPlan& plan, Focus focus, Transcript transcript,
            const Stop& stop);

    // An instance that has not been excluded.
    std::optional<scheme::as_in_0_4::Instance> solve(const scheme::Prefix& prefix = {});
    // Excludes the instances that have none of these prefixes.
    void restrict_to(const std::vector<scheme::Prefix>& prefixes);
    void exclude(const scheme::as_in_0_4::Instance& instance);
    void require_same_verdict(AutomatonStateId state, const buchi::Word& first,
                              const buchi::Word& second);
    // If not, `solve` misses no instance but may also give some that do not meet the goal.
    bool is_exact() const;

    std::size_t variables() const;
    std::size_t clauses() const;

    // With refinements, it is what has been stated so far.
    std::string dimacs();
    // After `solve` has found nothing.
    void write_proof(const std::string& path) const;

   private:
    struct Adapted;
    std::shared_ptr<Adapted> adapted_;
  };

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::sat
