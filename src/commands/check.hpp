// `check`: a search of small programs for a counterexample to a scheme, an algorithm or a proviso.
#pragma once

#include "commands/scheme_question.hpp"
#include "commands/views.hpp"
#include "report/trials/trial_report.hpp"
#include "search/check.hpp"
#include "search/statistics_log.hpp"

namespace porcheck::commands {

struct SchemeResult {
  scheme::Scheme scheme;
  search::Question question;
  report::CheckFacts facts;
  search::Outcome outcome = {};
  std::vector<search::SizeStatistics> statistics = {};
};

// One share of a scheme's cases, as far as it has come.
struct ShardProgress {
  search::ShardResult result;
  std::string file;
  std::optional<std::string> stopped = {};
};

struct ProvisoResult {
  trials::ProvisoQuestion question;
  trials::ProvisoOutcome outcome;
};

using CheckResult =
    std::variant<SchemeResult, ShardProgress, report::AlgorithmReport, ProvisoResult>;

Description describe(CheckRequest& request, Invocation& invocation);
CheckResult perform(const CheckRequest& request, Context& context);
Views views_of(const CheckResult& result, const CheckRequest& request, const Context& context);

// For a front end that has read the scheme already. The request's own is not looked at.
CheckResult check_scheme(const scheme::Scheme& scheme, const CheckRequest& request,
                         Context& context);

// Just the search, with the second opinion on what it finds.
SchemeResult search_scheme(scheme::Scheme scheme, SchemeQuestion asked, Context& context);

}  // namespace porcheck::commands
