#include "commands/replay.hpp"

#include <fmt/core.h>

#include "commands/memory_limit.hpp"
#include "commands/model_options.hpp"
#include "report/promela/trail_page.hpp"
#include "report/promela/verify_stream.hpp"

namespace porcheck::commands {

Description describe(ReplayRequest& request, Invocation& invocation) {
  return {"replay",
          "Run a saved trail on its model, and show every step",
          "replay model.pml model.trail",
          {{"MODEL", "FILE", "The Promela model", word(request.model)},
           {"TRAIL", "FILE", "What `verify --trail` saved", word(request.trail)},
           {"--no-steps", "", "Show only what the model prints", flag(request.no_steps)},
           messages_option(request.messages),
           include_option(request.include_folders),
           html_option(request.outputs),
           pictures_option(request.outputs),
           memory_option(request.memory),
           timeout_option(invocation),
           json_option(invocation)}};
}

ReplayResult perform(const ReplayRequest& request, Context& context) {
  const Given given = given_in(request);
  const Stop& stop = context.stop;
  const promela::Checkpoint checkpoint = checkpoint_for(request.memory, stop);
  given.one_of({"MODEL"});
  const Source source = source_from(request.model.value(), stop);
  given.one_of({"TRAIL"});
  const Source file = source_from(request.trail.value(), stop);
  promela::SavedTrail saved = promela::parse_trail(file, checkpoint);
  promela::Model model =
      promela::parse_model({source, saved.defines, request.include_folders, saved.formula, true,
                            saved.property.with_invariant ? "--invariant" : "--ltl"},
                           stop);
  try {
    promela::Story story = replay_in_brief(model, saved.property, saved.trail, stop, checkpoint);
    return {source.name, std::move(model), std::move(saved), std::move(story)};
  } catch (const promela::BadTrail& error) {
    throw InputError(fmt::format("{} does not fit {}: {}", file.name, source.name, error.what()));
  }
}

Views views_of(const ReplayResult& result, const ReplayRequest& request, const Context& context) {
  const report::Teller tell = [&](const promela::Listener& listener) {
    tell_events(result.model, result.saved.property, result.saved.trail, context.stop, listener);
  };
  return {.verdict = Verdict::refuted,
          .text =
              [&, tell](const Writer& write) {
                write(result.story.message + "\n");
                write_story_text(result.story, tell,
                                 report::Shown{!request.no_steps, request.messages}, write);
              },
          .json = [&, tell](
                      const Writer& write) { report::write_story_json(result.story, tell, write); },
          .pages = [&] { return std::vector{report::trail_page(result.model_name, result.story)}; },
          .outputs = request.outputs};
}

}  // namespace porcheck::commands
