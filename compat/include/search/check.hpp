#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/search/judgement.hpp"
#include "search/question.hpp"

namespace porcheck::search {

using Notebook = StatisticsLog;

PORCHECK_ADAPTERS {
  struct Counterexample {
    scheme::as_in_0_4::Instance instance;
    search::Judgement judgement;
  };

  struct Outcome {
    Verdict verdict = Verdict::undecided;
    std::vector<Counterexample> counterexamples;  // the smallest first
    // Why the work ended early. Beside a verdict: shrinking, listing or the vacuity check was cut
    // off.
    std::optional<std::string> stopped;
    Frontier frontier{1, 1};
    std::optional<bool> vacuous;
  };

  Outcome check(
      const scheme::Scheme& scheme, const Question& question, const Stop& stop = {},
      const Progress& progress = [](std::size_t, std::size_t) {});

  // Judges an instance that an engine gave as a counterexample; throws DisputedInstance if it is
  // none.
  Counterexample confirm(const scheme::Scheme& scheme, const scheme::Space& space,
                         scheme::as_in_0_4::Instance instance);
#ifndef PORCHECK_AS_0_2
  Counterexample confirm(const scheme::Scheme& scheme, const scheme::Space& space,
                         scheme::as_in_0_4::Instance instance, const Stop& stop);
#endif

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
