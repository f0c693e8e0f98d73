// `check --shard` and `merge`.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "os/output.hpp"
#include "report/shard_report.hpp"
#include "search/division.hpp"
#include "support/reading.hpp"

namespace porcheck::cli {
namespace {

namespace fs = std::filesystem;

search::Shard shard_from(const std::string& text) {
  search::Shard shard{};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end ||
      shard.number < 1 || shard.number > shard.count || shard.count > search::max_shards) {
    throw InputError(fmt::format("--shard takes I/N with 1 <= I <= N <= {}, not '{}'",
                                 search::max_shards, text));
  }
  return shard;
}

void expect_same(const search::ShardResult& result, const std::string& file,
                 const search::Campaign& wanted, const std::string& source) {
  if (result.campaign == wanted) return;
  const search::Campaign& has = result.campaign;
  throw InputError(fmt::format(
      "{} does not go with {}: {}", file, source,
      has.release != wanted.release
          ? fmt::format("it is from porcheck {}, not {}", has.release, wanted.release)
      : has.shards != wanted.shards
          ? fmt::format("it is one of {} shards, not of {}", has.shards, wanted.shards)
          : "it answers another question, or divides it into other cases; it is about " +
                result.question));
}

// A shard that has no time for its cases should still get as far as saying how many are left.
Stop for_setting_up(Stop stop) {
  constexpr std::chrono::seconds least(3);
  if (stop.deadline) stop.deadline = std::max(*stop.deadline, Stop::Clock::now() + least);
  return stop;
}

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

Exit run_merge(const Arguments& arguments, Warnings& warnings) {
  const Stop stop = stop_from(arguments);
  const std::vector<std::string> files = shard_files(arguments.all("RESULTS"));
  std::vector<search::ShardResult> results;
  for (const std::string& file : files) {
    results.push_back(search::read_shard(read_source(file, stop)));
    expect_same(results.back(), file, results[0].campaign, files[0]);
    warnings.add_all(results.back().warnings);
  }
  const search::Merged merged = search::merge(results);
  Exhibits exhibits;
  if (merged.finding) exhibits.files.push_back({"witness.json", merged.finding->witness});
  return conclude(
      arguments, merged.verdict,
      (arguments.has("--json") ? report::merge_json : report::merge_text)(results[0], merged),
      warnings, exhibits);
}

}  // namespace

Exit check_shard(const Arguments& arguments, const scheme::Scheme& scheme,
                 const search::Question& question, const report::CheckFacts& facts,
                 const Stop& stop, const Warnings& warnings) {
  arguments.forbid({"--all", "--cross-validate", "--dimacs", "--html", "--stats"},
                   "a whole search, without --shard");
  // The engines put an instance in different cases.
  if (question.engine != search::Engine::sat)
    arguments.forbid({"--proof"}, "shards of --engine sat");
  const search::Shard shard = shard_from(arguments.text("--shard").value());
  const std::string file = fs::path(arguments.text("--out").value_or(".")) /
                           fmt::format("shard-{}-of-{}.json", shard.number, shard.count);
  const Stop setting_up = for_setting_up(stop);
  const search::Division division = search::divide(question, shard.count);
  search::ShardResult result =
      new_shard(scheme, question, division, shard, PORCHECK_VERSION,
                report::question_text(scheme, question, facts), setting_up);
  if (std::error_code error; fs::exists(file, error)) {
    search::ShardResult earlier = search::read_shard(read_source(file, setting_up));
    expect_same(earlier, file, result.campaign, "this command");
    if (earlier.number != shard.number)
      throw InputError(fmt::format("{} holds shard {}", file, earlier.number));
    result = std::move(earlier);
  }
  result.warnings = warnings.texts();
  std::optional<std::string> stopped;
  {
    ProgressLine line;
    const auto save = [&] {
      write_file(file, search::shard_file(result));
      line.show(
          fmt::format("{} cases done, {} left", result.cleared.size(), result.open_cases().size()));
    };
    save();
    stopped = run_shard(scheme, question, division, result, stop, save);
    if (const auto folder = arguments.text("--proof"); folder && !stopped && !result.finding) {
      line.show("writing the proofs");
      write_proofs(scheme, question, division, result, *folder, stop);
    }
  }
  print_answer(
      arguments,
      (arguments.has("--json") ? report::shard_json : report::shard_text)(result, file, stopped),
      warnings);
  return result.finding ? Exit::refuted : Exit::undecided;
}

Command merge_command() {
  return {"merge",
          "Give the verdict of a search that ran in shards",
          "merge results",
          {{"RESULTS", "FILE|DIR", "The files that check --shard wrote, or their folder", true},
           {"--out", "DIR", "Save the counterexample in DIR"},
           timeout_option(),
           json_option()},
          [](const Arguments& arguments) { return run_with_warnings(arguments, run_merge); }};
}

}  // namespace porcheck::cli
