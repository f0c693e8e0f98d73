#include <fmt/core.h>

#include "commands/automaton_input.hpp"
#include "commands/command.hpp"
#include "commands/limits.hpp"
#include "commands/model_options.hpp"
#include "commands/pictures.hpp"
#include "os/output.hpp"
#include "report/trail_page.hpp"
#include "report/verify_stream.hpp"
#include "support/reading.hpp"

namespace porcheck::cli {
namespace {

Exit run_replay(const Arguments& arguments) {
  const Stop stop = stop_from(arguments);
  const promela::Checkpoint checkpoint = checkpoint_from(arguments, stop);
  const Source source = read_source(arguments.text(arguments.one_of({"MODEL"})).value(), stop);
  const Source file = read_source(arguments.text(arguments.one_of({"TRAIL"})).value(), stop);
  const promela::SavedTrail saved = promela::read_trail(file, checkpoint);
  const promela::Model model =
      promela::parse_model({source, saved.defines, arguments.all("-I"), saved.formula, true,
                            saved.property.with_invariant ? "--invariant" : "--ltl"},
                           stop);
  const report::Teller tell = [&](const promela::Listener& listener) {
    tell_events(model, saved.property, saved.trail, stop, listener);
  };
  const report::Writer write = [&](std::string_view piece) { print(piece, stop); };
  try {
    // Nothing is shown until the whole trail has been checked.
    const promela::Story story =
        replay_in_brief(model, saved.property, saved.trail, stop, checkpoint);
    if (arguments.has("--json")) {
      report::write_story_json(story, tell, write);
    } else {
      write(story.message + "\n");
      write_story_text(story, tell,
                       report::Shown{!arguments.has("--no-steps"), arguments.has("--messages")},
                       write);
    }
    if (!save_pictures(arguments, [&] { return report::trail_page(source.name, story); }))
      return Exit::bad_input;
  } catch (const promela::BadTrail& error) {
    throw InputError(fmt::format("{} does not fit {}: {}", file.name, source.name, error.what()));
  }
  return Exit::refuted;
}

}  // namespace

Command replay_command() {
  return {"replay",
          "Run a saved trail on its model, and show every step",
          "replay model.pml model.trail",
          {{"MODEL", "FILE", "The Promela model"},
           {"TRAIL", "FILE", "What `verify --trail` saved"},
           {"--no-steps", "", "Show only what the model prints"},
           messages_option(),
           include_option(),
           html_option(),
           pictures_option(),
           memory_option(),
           timeout_option(),
           json_option()},
          run_replay};
}

}  // namespace porcheck::cli
