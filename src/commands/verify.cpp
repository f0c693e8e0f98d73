#include "promela/verify.hpp"

#include <fmt/core.h>

#include "commands/algorithm_options.hpp"
#include "commands/automaton_input.hpp"
#include "commands/limits.hpp"
#include "commands/model_options.hpp"
#include "commands/pictures.hpp"
#include "os/output.hpp"
#include "promela/claim_by_claim.hpp"
#include "report/pages.hpp"
#include "report/verify_report.hpp"
#include "report/verify_stream.hpp"

namespace porcheck::cli {
namespace {

using promela::Property;

std::vector<Property> properties_from(const Arguments& arguments, const promela::Model& model) {
  const Choices<Property::Kind> kinds{{"--safety", Property::Kind::safety},
                                      {"--claim", Property::Kind::claim},
                                      {"--ltl", Property::Kind::formula},
                                      {"--acceptance", Property::Kind::acceptance},
                                      {"--non-progress", Property::Kind::non_progress}};
  std::vector<std::string> given;
  std::vector<Property> properties = default_properties(model);
  for (const auto& [option, kind] : kinds) {
    if (!arguments.has(option)) continue;
    given.push_back(option);
    properties = {{kind, arguments.text("--claim").value_or("")}};
  }
  if (arguments.has("--invariant")) {
    if (!arguments.has("--safety")) given.emplace_back("--invariant");
    properties = {{.with_invariant = true}};
  }
  if (!given.empty()) arguments.one_of(given);
  for (Property& property : properties)
    property.weakly_fair = arguments.has("--fair") && property.kind != Property::Kind::safety;
  return properties;
}

// Shows progress, and keeps the search within its memory.
engine::Monitor monitor_from(const Arguments& arguments, ProgressLine& line) {
  return [&line, memory = MemoryLimit(arguments),
          last = Stop::Clock::now()](const engine::Statistics& figures) mutable {
    memory.check();
    if (Stop::Clock::now() - last < std::chrono::milliseconds(50)) return;
    last = Stop::Clock::now();
    line.show(fmt::format("{} states, {} transitions, {} MiB", figures.states, figures.transitions,
                          memory.used_megabytes()));
  };
}

// The first goes to `path`. With --all, the second goes to "model-2.trail" for "model.trail".
void save_trails(const std::filesystem::path& path, const promela::Input& input,
                 const std::vector<promela::Result>& results, std::size_t most, const Stop& stop) {
  std::size_t count = 0;
  const auto save = [&](const Property& property, const promela::Trail& trail) {
    if (++count > most) return;
    std::filesystem::path own = path;
    if (count > 1)
      own.replace_filename(
          fmt::format("{}-{}{}", path.stem().string(), count, path.extension().string()));
    const bool has_formula = property.kind == Property::Kind::formula || property.with_invariant;
    save_trail(own, {property, input.defines, has_formula ? input.formula : std::nullopt, trail},
               stop);
  };
  for (const promela::Result& result : results) {
    if (result.trail) save(result.property, *result.trail);
    if (!result.further) continue;
    for (const promela::Finding& finding : *result.further) save(finding.property, finding.trail);
  }
}

void print_json(const promela::Model& model, const std::vector<promela::Result>& results,
                std::optional<std::size_t> most_violations, const Stop& stop) {
  const auto teller_of = [&](const Property& property,
                             const promela::Trail& trail) -> report::Teller {
    return [&](const promela::Listener& listener) {
      tell_events(model, property, trail, stop, listener);
    };
  };
  report::write_verify_json(results, most_violations, teller_of,
                            [&](std::string_view piece) { print(piece, stop); });
}

promela::NativeMode native_mode_from(const Arguments& arguments) {
  using promela::NativeMode;
  const Choices<NativeMode> modes{{"auto", NativeMode::when_large},
                                  {"always", NativeMode::always},
                                  {"never", NativeMode::never}};
  return arguments.choice("--native", modes).value_or(NativeMode::when_large);
}

std::optional<std::size_t> most_violations_from(const Arguments& arguments) {
  constexpr std::size_t max_violations = 100'000;
  return arguments.number("--all", 1, max_violations);
}

promela::Settings settings_from(const Arguments& arguments, const Property& property) {
  using engine::Reduction;
  const auto reduction = arguments.choice(
      "--por", Choices<Reduction>(engine::reduction_names.begin(), engine::reduction_names.end()));
  promela::Settings settings{algorithm_from(arguments, reduction, arguments.has("--bfs"),
                                            property.kind == Property::Kind::safety),
                             !arguments.has("--no-optimize"), arguments.has("--raw-claim"),
                             native_mode_from(arguments)};
  // The search by levels has a proviso of its own.
  if (const std::size_t jobs = jobs_from(arguments); !arguments.has("--proviso"))
    settings.parallelism = {.jobs = jobs, .even_alone = true};
  settings.brief_story = true;
  settings.check_reduction = arguments.has("--check-reduction");
  settings.ignore_end_states = arguments.has("--ignore-end-states");
  settings.most_violations = most_violations_from(arguments).value_or(1);
  if (const auto megabytes = arguments.number("--bitstate", 1, std::size_t{1} << 20U)) {
    settings.bitstate_bytes = *megabytes << 20U;
    for (const char* other : {"--bfs", "--proviso", "--cache", "--check-reduction"}) {
      if (arguments.has(other)) arguments.one_of({"--bitstate", other});
    }
    if (reduction == Reduction::twophase)
      throw InputError("--bitstate takes --por ample or --por none");
  }
  return settings;
}

promela::Input input_from(const Arguments& arguments, const Stop& stop) {
  promela::Input input = model_input_from(arguments, stop);
  if (arguments.has("--invariant")) input.formula_name = "--invariant";
  input.formula = arguments.text(input.formula_name);
  return input;
}

Exit run_verify(const Arguments& arguments) {
  const Stop stop = stop_from(arguments);
  const promela::Input input = input_from(arguments, stop);
  const promela::Model model = parse_model(input, stop);
  std::vector<promela::Result> results;
  // One output that fails must not cost the others.
  bool printed = true;
  const std::vector<Property> properties = properties_from(arguments, model);
  {
    ProgressLine line;
    // Several properties are all claims, and so have the same settings.
    verify_each(model, properties, settings_from(arguments, properties.front()),
                {stop, monitor_from(arguments, line)}, [&](promela::Result result) {
                  line.show("");
                  results.push_back(std::move(result));
                  if (!arguments.has("--json"))
                    printed =
                        printed && saved([&] { print(report::verify_text(results.back()), stop); });
                });
  }
  const std::optional<std::size_t> most = most_violations_from(arguments);
  const auto violated =
      std::find_if(results.begin(), results.end(),
                   [](const promela::Result& result) { return result.trail.has_value(); });
  const auto path = arguments.text("--trail");
  const bool has_trail =
      !path || saved([&] { save_trails(*path, input, results, most.value_or(1), stop); });
  // After the trail is saved, since a reader that leaves early ends the process.
  if (arguments.has("--json")) printed = saved([&] { print_json(model, results, most, stop); });
  if (!save_pictures(arguments,
                     [&] {
                       constexpr std::size_t most_drawn_states = 80;
                       return report::verify_page(
                           input.source.name, results,
                           state_graph(
                               model, (violated != results.end() ? *violated : results[0]).property,
                               most_drawn_states, stop));
                     }) ||
      !printed || !has_trail)
    return Exit::bad_input;
  const promela::Verdict verdict = report::overall_verdict(results);
  return verdict == promela::Verdict::holds      ? Exit::holds
         : verdict == promela::Verdict::violated ? Exit::refuted
                                                 : Exit::undecided;
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check a Promela model",
      "verify models/siegel.pml",
      {{"MODEL", "FILE",
        "A Promela model; by default each of its claims is checked, or safety if it has none"},
       {"--safety", "", "Check assertions and end states, and ignore claims"},
       {"--claim", "NAME", "Check one ltl block or never claim"},
       {"--ltl", "FORMULA", "Check this formula"},
       {"--acceptance", "", "Look for a cycle through an accept label"},
       {"--non-progress", "", "Look for a cycle that passes no progress label"},
       {"--invariant", "EXPRESSION", "Check safety, and that this holds in every state"},
       {"--ignore-end-states", "", "Do not report a state in which processes are stuck"},
       {"--all", "N", "Report up to N violations, no two with the same cause"},
       {"--bitstate", "MIB",
        "Remember states only by bits in a table of this size; it may miss some, so nothing holds"},
       {"--fair", "", "Count only weakly fair cycles"},
       {"--por", "none|ample|twophase", "The reduction (default ample)"},
       proviso_option(),
       cache_option(),
       {"--bfs", "", "Search breadth first, for short trails"},
       {"--no-optimize", "", "Neither reset dead variables nor merge statements"},
       raw_claim_option(),
       {"--check-reduction", "", "Check each reduced set against C0 to C3 on the unreduced model"},
       {"--native", "auto|always|never",
        "Compile the transitions with cc (default auto: once the search is large)"},
       define_option(),
       include_option(),
       {"--trail", "FILE", "Save the first violation's trail; with --all, the others beside it"},
       html_option(),
       pictures_option(),
       memory_option(),
       jobs_option(),
       timeout_option(),
       json_option()},
      run_verify};
}

}  // namespace porcheck::cli
