#include "commands/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "commands/check_kinds.hpp"
#include "report/schemes/shard_report.hpp"
#include "support/reading.hpp"

namespace porcheck::commands {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> shard_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
      if (entry.path().filename().string().starts_with("shard-") &&
          entry.path().extension() == ".json")
        files.push_back(entry.path());
    }
    if (error) throw InputError(fmt::format("cannot read {}: {}", path, error.message()));
  }
  if (files.empty())
    throw InputError("give the results of check --shard, or a folder that has some");
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

Description describe(MergeRequest& request, Invocation& invocation) {
  return {"merge",
          "Give the verdict of a search that ran in shards",
          "merge results",
          {{"RESULTS", "FILE|DIR", "The files that check --shard wrote, or their folder",
            words(request.results)},
           {"--out", "DIR", "Save the counterexample in DIR", word(request.folder)},
           timeout_option(invocation),
           json_option(invocation)},
          true};
}

MergeResult perform(const MergeRequest& request, Context& context) {
  const std::vector<std::string> files = shard_files(request.results);
  std::vector<search::ShardResult> results;
  for (const std::string& file : files) {
    results.push_back(search::read_shard(read_source(file, context.stop)));
    expect_campaign(results.back(), file, results[0].campaign, files[0]);
    context.warn_all(results.back().warnings);
  }
  return {results[0], search::merge(results)};
}

Views views_of(const MergeResult& result, const MergeRequest& request, const Context& context) {
  Views views = with_warnings(
      verdict_of(result.merged.verdict),
      [&] { return report::merge_text(result.any_shard, result.merged); },
      [&] { return report::merge_object(result.any_shard, result.merged); }, context);
  if (const auto& finding = result.merged.finding)
    views.files = [&finding] {
      return std::vector<OutputFile>{{"witness.json", finding->witness}};
    };
  views.outputs = {request.folder};
  return views;
}

}  // namespace porcheck::commands
