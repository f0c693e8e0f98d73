#include "report/schemes/shard_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/schemes/check_report.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

// "1-3,7", as sbatch's --array takes it.
std::string ranges_text(const std::vector<std::size_t>& numbers) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    ranges.push_back(std::to_string(numbers[first]) +
                     (last > first ? fmt::format("-{}", numbers[last]) : ""));
  }
  return join(ranges, ",");
}

}  // namespace

std::string shard_text(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped) {
  const std::size_t open = result.open_cases().size();
  const std::string state =
      result.finding ? "has a counterexample, which `porcheck explain` shows"
      : open == 0    ? "is finished, without a counterexample; `porcheck merge` gives the verdict"
                     : fmt::format("has {} left, since {}; the same command resumes it",
                                   counted(open, "case"), stopped.value());
  return fmt::format("Shard {} of {} {}.\nIts result is in {}.\n", result.number,
                     result.campaign.shards, state, file);
}

Json shard_object(const search::ShardResult& result, const std::string& file,
                  const std::optional<std::string>& stopped) {
  const std::size_t open = result.open_cases().size();
  Json json = {{"verdict", verdict_name(result.finding ? search::Verdict::counterexample
                                                       : search::Verdict::undecided)},
               {"file", file},
               {"finished", result.finding || open == 0},
               {"cases_cleared", result.cleared.size()},
               {"cases_open", open}};
  if (stopped) json["reason"] = *stopped;
  if (result.finding) json["witness"] = Json::parse(result.finding->witness);
  return json;
}

std::string merge_text(const search::ShardResult& any, const search::Merged& merged) {
  std::string text;
  switch (merged.verdict) {
    case search::Verdict::counterexample:
      text = fmt::format("Counterexample to {}.\n--out saves it for `porcheck explain`.\n",
                         any.question);
      break;
    case search::Verdict::undecided: text = fmt::format("Undecided for {}.\n", any.question); break;
    case search::Verdict::sound_within_bounds:
      text =
          fmt::format("No counterexample to {} ({} in {}).\n", any.question,
                      counted(any.campaign.cases, "case"), counted(any.campaign.shards, "shard"));
      if (merged.vacuous != false)
        text += merged.vacuous ? "Warning: this is vacuous.\n"
                               : "Warning: this may be vacuous; resume shard 1 to decide that.\n";
  }
  if (!merged.missing.empty()) text += "Missing shards: " + ranges_text(merged.missing) + "\n";
  if (!merged.unfinished.empty())
    text += "Unfinished shards: " + ranges_text(merged.unfinished) + "\n";
  return text;
}

Json merge_object(const search::ShardResult& any, const search::Merged& merged) {
  Json json = {{"verdict", verdict_name(merged.verdict)},
               {"question", any.question},
               {"shards", any.campaign.shards},
               {"missing", merged.missing},
               {"unfinished", merged.unfinished}};
  if (merged.verdict == search::Verdict::sound_within_bounds && merged.vacuous)
    json["vacuous"] = *merged.vacuous;
  if (merged.finding) json["witness"] = Json::parse(merged.finding->witness);
  return json;
}

}  // namespace porcheck::report
