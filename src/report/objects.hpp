// Results as JSON objects, to which a command may add fields before it prints them.
#pragma once

#include "report/automata/stutter_report.hpp"
#include "report/schemes/check_report.hpp"
#include "report/schemes/explanation.hpp"
#include "report/trials/trial_report.hpp"
#include "search/shard.hpp"

namespace porcheck::report {

// These two leave out the details that `stop` ends.
Json check_object(const scheme::Scheme& scheme, const search::Question& question,
                  const CheckFacts& facts, const search::Outcome& outcome, const Stop& stop);
Json explanation_object(const scheme::Scheme& scheme, const scheme::Instance& instance,
                        const search::Judgement& judgement, const Explanation& explanation,
                        const Stop& stop);

Json shard_object(const search::ShardResult& result, const std::string& file,
                  const std::optional<std::string>& stopped);
Json merge_object(const search::ShardResult& any, const search::Merged& merged);

Json algorithm_object(const AlgorithmReport& report);
Json network_object(bool full_finds, bool algorithm_finds);
Json proviso_object(const search::ProvisoQuestion& question, const search::ProvisoOutcome& outcome);
Json graph_object(const search::SavedGraph& saved);

Json stutter_object(const std::vector<StutterFindings>& all);

}  // namespace porcheck::report
