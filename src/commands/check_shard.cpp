// `check --shard`.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "commands/check_kinds.hpp"
#include "commands/progress.hpp"
#include "os/output.hpp"
#include "report/schemes/shard_report.hpp"
#include "search/division.hpp"
#include "support/reading.hpp"

namespace porcheck::commands {
namespace {

// A shard that has no time for its cases should still get as far as saying how many are left.
Stop for_setting_up(Stop stop) {
  constexpr std::chrono::seconds least(3);
  if (stop.deadline) stop.deadline = std::max(*stop.deadline, Stop::Clock::now() + least);
  return stop;
}

}  // namespace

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

void expect_campaign(const search::ShardResult& result, const std::string& file,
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

ShardProgress check_shard(const scheme::Scheme& scheme, const SchemeQuestion& asked,
                          const CheckRequest& request, const Given& given, const Context& context) {
  const search::Question& question = asked.question;
  given.forbid({"--all", "--cross-validate", "--dimacs", "--html", "--stats"},
               "a whole search, without --shard");
  // The engines put an instance in different cases.
  if (question.engine != search::Engine::sat) given.forbid({"--proof"}, "shards of --engine sat");
  // A program may have put in any two numbers.
  const search::Shard shard =
      shard_from(fmt::format("{}/{}", request.shard.value().number, request.shard->count));
  const std::string file = std::filesystem::path(request.outputs.folder.value_or(".")) /
                           fmt::format("shard-{}-of-{}.json", shard.number, shard.count);
  const Stop setting_up = for_setting_up(context.stop);
  const search::Division division = search::divide(question, shard.count);
  search::ShardResult result =
      new_shard(scheme, question, division, shard, PORCHECK_VERSION,
                report::question_text(scheme, question, asked.facts), setting_up);
  if (std::error_code error; std::filesystem::exists(file, error)) {
    search::ShardResult earlier = search::read_shard(read_source(file, setting_up));
    expect_campaign(earlier, file, result.campaign, "this command");
    if (earlier.number != shard.number)
      throw InputError(fmt::format("{} holds shard {}", file, earlier.number));
    result = std::move(earlier);
  }
  result.warnings = context.warnings;
  const ProgressLine line(context);
  const auto save = [&] {
    write_file(file, search::shard_file(result), {});
    line.show(
        fmt::format("{} cases done, {} left", result.cleared.size(), result.open_cases().size()));
  };
  save();
  const std::optional<std::string> stopped =
      run_shard(scheme, question, division, result, context.stop, save);
  if (request.proof && !stopped && !result.finding) {
    line.show("writing the proofs");
    write_proofs(scheme, question, division, result, *request.proof, context.stop);
  }
  return {std::move(result), file, stopped};
}

Views views_of_kind(const ShardProgress& progress, const CheckRequest&, const Context& context) {
  return with_warnings(
      progress.result.finding ? Verdict::refuted : Verdict::undecided,
      [&] { return report::shard_text(progress.result, progress.file, progress.stopped); },
      [&] { return report::shard_object(progress.result, progress.file, progress.stopped); },
      context);
}

}  // namespace porcheck::commands
