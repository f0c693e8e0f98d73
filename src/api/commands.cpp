#include "api/calls.hpp"
#include "commands/any_command.hpp"

namespace porcheck::api {

commands::Context context_for(const Limits& limits, Report& report) {
  return {.stop = {limits.time ? std::optional(Stop::Clock::now() + *limits.time) : std::nullopt},
          .jobs = commands::within("--jobs", limits.jobs, 1, commands::max_jobs),
          .wants_json = true,
          .remarks = [&](std::string_view line) { report.remarks.emplace_back(line); },
          .text = [&](std::string_view piece) { report.text += piece; }};
}

void take_views(const commands::Views& views, const commands::Context& context, Report& report) {
  report.verdict = views.verdict == commands::Verdict::refuted     ? Verdict::refuted
                   : views.verdict == commands::Verdict::undecided ? Verdict::undecided
                                                                   : Verdict::holds;
  if (views.text) views.text(context.text);
  if (views.json) views.json([&](std::string_view piece) { report.json += piece; });
  report.all_saved = save_outputs(views, context) && !views.an_output_failed;
}

Report run(const commands::Request& request, const Limits& limits) {
  return with_public_errors([&] {
    Report report{};
    commands::Context context = context_for(limits, report);
    perform_any(request, context,
                [&](const commands::Views& views) { take_views(views, context, report); });
    return report;
  });
}

}  // namespace porcheck::api
