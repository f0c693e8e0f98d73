#include "promela/simulate.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <limits>
#include <nlohmann/json.hpp>
#include <random>

#include "commands/automaton_input.hpp"
#include "commands/limits.hpp"
#include "commands/model_options.hpp"
#include "os/output.hpp"
#include "report/verify_report.hpp"
#include "report/verify_stream.hpp"
#include "support/descriptor.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

using End = promela::Simulation::End;

// Lines of standard input, as they are typed.
class TypedLines {
 public:
  // Nothing at the end of the input.
  std::optional<std::string> next(const Stop& stop) {
    constexpr std::size_t longest_line = 4096;
    while (unread_.find('\n') == std::string::npos && unread_.size() < longest_line) {
      const std::string piece = read_all(STDIN_FILENO, 0, stop);
      if (piece.empty() && unread_.empty()) return std::nullopt;
      unread_ += piece.empty() ? "\n" : piece;
    }
    std::string line = unread_.substr(0, unread_.find('\n'));
    unread_.erase(0, line.size() + 1);
    std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
    return line;
  }

 private:
  std::string unread_;
};

std::string menu_of(const std::vector<promela::Offer>& offers) {
  report::Rows rows;
  for (const auto& [position, statement, partner] : offers) {
    rows.push_back({fmt::format("  [{}]", rows.size() + 1), report::process_name(position),
                    report::place_of(position.origin),
                    (statement.empty() ? "(ends)" : statement) +
                        (partner ? fmt::format(", with {} at {}", report::process_name(*partner),
                                               report::place_of(partner->origin))
                                 : "")});
  }
  return table(rows);
}

// A step that is the only one is taken without asking.
promela::Chooser asking_chooser(promela::Chooser at_random, report::EventWriter& writer,
                                const Stop& stop) {
  return [at_random = std::move(at_random), &writer, stop, lines = TypedLines()](
             const std::vector<promela::Offer>& offers) mutable -> std::optional<std::size_t> {
    if (offers.size() == 1) return 0;
    writer.flush();
    print(menu_of(offers), stop);
    while (true) {
      print(fmt::format("Choose 1 to {}, Enter for any, or q to quit: ", offers.size()), stop);
      const std::optional<std::string> line = lines.next(stop);
      if (!line || isatty(STDIN_FILENO) == 0) print("\n", stop);
      if (!line || line == "q") return std::nullopt;
      if (line->empty()) return at_random(offers);
      std::size_t number = 0;
      const char* end = line->data() + line->size();
      if (std::from_chars(line->data(), end, number).ptr == end && number >= 1 &&
          number <= offers.size())
        return number - 1;
    }
  };
}

struct RunRequest {
  promela::Model model;
  std::uint64_t seed;
  std::size_t most_steps;
  promela::Checkpoint checkpoint;
  Stop stop;

  promela::Simulation run(const promela::Chooser& choose, const promela::Listener& listener) const {
    return simulate(model, most_steps, choose, listener, checkpoint, stop);
  }
};

promela::Simulation show_run(const Arguments& arguments, const RunRequest& request) {
  const bool asks = arguments.has("--interactive");
  report::EventWriter writer({asks || arguments.has("--show-steps"), arguments.has("--messages")},
                             [&](std::string_view piece) { print(piece, request.stop); });
  const promela::Chooser at_random = promela::random_chooser(request.seed);
  promela::Simulation run;
  try {
    run = request.run(asks ? asking_chooser(at_random, writer, request.stop) : at_random,
                      [&](const promela::Story::Event& event) { writer.add(event); });
  } catch (const LimitReached& limit) {
    writer.flush();
    throw LimitReached(fmt::format("{} (seed {})", limit.what(), request.seed));
  }
  report::Rows stuck;
  report::add_stuck_rows(stuck, run.story);
  writer.add_rows(stuck);
  writer.flush();
  print(fmt::format("{} after {} (seed {}){}\n",
                    run.end == End::finished   ? "the run ends"
                    : run.end == End::violated ? "the run fails"
                                               : "the run is stopped",
                    counted(run.story.length(), "step"), request.seed,
                    run.end == End::violated     ? ": " + run.story.message
                    : run.end == End::step_limit ? "; --steps sets the limit"
                                                 : ""),
        request.stop);
  return run;
}

promela::Simulation print_run_json(const Arguments& arguments, const RunRequest& request) {
  std::string output;
  std::vector<promela::Story::Event> events;
  const bool keeps_events = arguments.has("--show-steps") || arguments.has("--messages");
  promela::Simulation run =
      request.run(promela::random_chooser(request.seed), [&](const promela::Story::Event& event) {
        output += event.printed;
        if (keeps_events) events.push_back(event);
      });
  run.story.skipped -= events.size();
  run.story.events = std::move(events);
  report::write_run_json({{"end", run.end == End::finished   ? "finished"
                                  : run.end == End::violated ? "violated"
                                                             : "step-limit"},
                          {"seed", request.seed},
                          {"steps", run.story.length()},
                          {"output", output}},
                         run.story, run.end == End::violated,
                         [&](std::string_view piece) { print(piece, request.stop); });
  return run;
}

Exit run_simulate(const Arguments& arguments) {
  constexpr std::size_t most = std::numeric_limits<std::int64_t>::max();
  constexpr std::size_t default_steps = 100'000;
  if (arguments.has("--interactive") && arguments.has("--json"))
    arguments.one_of({"--interactive", "--json"});
  const Stop stop = stop_from(arguments);
  const promela::Input input = model_input_from(arguments, stop);
  const auto seed = arguments.number("--seed", 0, most);
  const RunRequest request{parse_model(input, stop), seed ? *seed : std::random_device()(),
                           arguments.number("--steps", 0, most).value_or(default_steps),
                           checkpoint_from(arguments, stop), stop};
  const promela::Simulation run =
      (arguments.has("--json") ? print_run_json : show_run)(arguments, request);
  if (run.end != End::violated) return Exit::holds;
  const auto path = arguments.text("--trail");
  return !path || saved([&] {
    save_trail(*path, {{}, input.defines, {}, run.trail}, stop);
  })
             ? Exit::refuted
             : Exit::bad_input;
}

}  // namespace

Command simulate_command() {
  return {"simulate",
          "Run a Promela model once, at random or step by step, and show what it prints",
          "simulate models/peterson.pml --seed 1 --steps 20 --show-steps",
          {{"MODEL", "FILE", "A Promela model; its claims are not checked"},
           {"--seed", "N", "The same seed gives the same run (default: any, which is shown)"},
           {"--steps", "N", "Stop after N statements (default 100000)"},
           {"--show-steps", "", "Show each statement, and what it changes"},
           messages_option(),
           {"--interactive", "", "Ask which step to take wherever there is a choice"},
           {"--trail", "FILE", "If the run fails, save its trail"},
           define_option(),
           include_option(),
           memory_option(),
           timeout_option(),
           json_option()},
          run_simulate};
}

}  // namespace porcheck::cli
