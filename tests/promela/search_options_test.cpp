// Unreached statements, invariants, several violations, bitstate and simulation, on random models.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "helpers/models.hpp"
#include "helpers/random_model.hpp"
#include "promela/model/assertions.hpp"
#include "promela/simulate.hpp"

namespace porcheck::tests {
namespace {

using promela::Verdict;

// What a search of its own finds, on the model as written and without its assertions' effect.
struct Survey {
  std::set<promela::StatementId> executed;
  std::set<promela::StatementId> failing;  // assertions and run-time errors
  std::set<std::vector<promela::LocationId>> deadlocks;
};

std::optional<Survey> survey_of(const promela::Model& model) {
  const promela::Program strict = build_program(model);
  std::vector<promela::StatementId> all;
  for (const promela::StatementId id : model.statements.keys()) all.push_back(id);
  const promela::Program lenient = build_program(without_assertions(model, all));
  return with_enough_width(strict, [&](std::size_t width) -> std::optional<Survey> {
    Survey survey;
    promela::Machine judge(strict, width);
    promela::Machine walker(lenient, width);
    engine::Steps steps(width);
    walker.initial(steps);
    std::vector<engine::StateBytes> queue{{steps.state(0).begin(), steps.state(0).end()}};
    std::set<engine::StateBytes> seen{queue[0]};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      if (queue.size() > 1500) return std::nullopt;
      const engine::StateBytes state = queue[next];
      promela::Recording recording;
      for (promela::Machine* machine : {&judge, &walker}) {
        recording.restart(std::nullopt);
        steps.clear();
        machine->record_successors(state, steps, recording);
        for (const auto& failure : recording.failures)
          survey.failing.insert(recording.link(failure.trace).statement.value());
      }
      if (steps.size() == 0 && !recording.failure && !walker.may_end(state))
        survey.deadlocks.insert(improper_ends(walker.view(state)));
      for (std::size_t i = 0; i < steps.size(); ++i) {
        for (const auto& entry : recording.path(recording.of_successor[i])) {
          if (!entry.statement) return std::nullopt;  // an endless step hides its statements
          survey.executed.insert(*entry.statement);
        }
        if (seen.emplace(steps.state(i).begin(), steps.state(i).end()).second)
          queue.emplace_back(steps.state(i).begin(), steps.state(i).end());
      }
    }
    return survey;
  });
}

promela::Settings any_sound_settings(Random& random, bool for_safety) {
  const std::vector<promela::Settings> all = sound_settings(for_safety);
  promela::Settings settings = all[random.below(all.size())];
  if (random.chance(25)) settings.parallelism = {2, 0, 2};
  if (random.chance(4)) settings.native = promela::NativeMode::always;
  return settings;
}

using Listed = std::multiset<std::pair<std::size_t, std::string>>;

Listed listed_in(const promela::Result& result) {
  Listed listed;
  for (const promela::Unreached& each : result.unreached.value())
    listed.emplace(each.origin.line, each.statement);
  return listed;
}

TEST(Unreached, IsWhatNoRunExecutesUnderEveryReduction) {
  std::size_t lists = 0;
  for (unsigned seed = 0; seed < rounds(400) && !HasFailure(); ++seed) {
    Random random(seed + 9'000'000);
    const std::string text = random_model(random, {.asserts = false});
    SCOPED_TRACE(text);
    const promela::Model model = model_of(text);
    const std::optional<Survey> survey = survey_of(model);
    if (!survey || !survey->failing.empty()) continue;
    promela::Settings plain = as_written;
    plain.ignore_end_states = true;
    const Listed expected = listed_in(verify(model, {}, plain));
    std::map<std::pair<std::size_t, std::string>, std::set<bool>> fates;
    for (const promela::StatementId id : model.statements.keys()) {
      const promela::Statement& statement = model.statements[id];
      if (statement.kind == promela::Statement::Kind::simple && !statement.text.empty() &&
          statement.head.kind != promela::Head::Kind::die && statement.text != "skip")
        fates[{model.source->origin(statement.where).line, statement.text}].insert(
            survey->executed.contains(id));
    }
    for (const auto& [statement, runs] : fates) {
      if (runs.size() == 1) {
        EXPECT_EQ(expected.contains(statement), !*runs.begin()) << statement.second;
      }
    }
    for (int tries = 0; tries < 4; ++tries) {
      promela::Settings settings = any_sound_settings(random, true);
      settings.ignore_end_states = true;
      EXPECT_EQ(listed_in(verify(model, {}, settings)), expected);
    }
    lists += expected.empty() ? 0 : 1;
  }
  EXPECT_GT(lists, rounds(400) / 10);
}

TEST(AllViolations, AreThoseOfASearchWithoutReduction) {
  std::size_t several = 0;
  for (unsigned seed = 0; seed < rounds(600) && !HasFailure(); ++seed) {
    Random random(seed + 10'000'000);
    const std::string text = random_model(random, {.failing_receives = seed % 3 == 0});
    SCOPED_TRACE(text);
    const promela::Model model = model_of(text);
    const std::optional<Survey> survey = survey_of(model);
    if (!survey) continue;
    promela::Settings settings = any_sound_settings(random, true);
    settings.most_violations = 1000;
    const promela::Result result = verify(model, {}, settings);
    std::vector<promela::Story> stories;
    if (result.story) stories.push_back(*result.story);
    for (const promela::Finding& finding : result.further.value())
      stories.push_back(replay(model, finding.property, finding.trail));
    Survey found;
    for (const promela::Story& story : stories) {
      if (story.failing) {
        found.failing.insert(*story.failing);
      } else {
        EXPECT_TRUE(found.deadlocks.insert(story.stuck_at).second);
      }
    }
    // Within one atomic step, the survey sees only the first assertion that fails.
    EXPECT_THAT(found.failing, testing::IsSupersetOf(survey->failing));
    EXPECT_EQ(found.deadlocks, survey->deadlocks);
    several += stories.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(several, rounds(600) / 20);
}

// A sender, and receivers with a line each. The lines that can fail are known from how it is
// written, which the survey above cannot offer, since it uses the same machine as the search.
struct Handshakes {
  std::string text = "chan z = [0] of { byte }; byte b[2], i = 5; active proctype S() { z!1 }\n";
  std::set<std::size_t> failing_lines;
};

Handshakes random_handshakes(Random& random) {
  Handshakes model;
  for (std::size_t line = 2, last = random.between(3, 6); line <= last; ++line) {
    const bool fails = line == 2 || random.chance(70);
    if (fails) model.failing_lines.insert(line);
    const std::string receive =
        fails ? random.pick({"z?b[i]", "z?eval(b[i])", "z?eval(1 / b[0])", "z?_,_",
                             "z?_; assert(false)", "atomic { z?_; b[i] = 1 }",
                             "d_step { z?_; b[i] = 1 }", "if :: z?0 :: z?b[i] fi"})
              : random.pick({"z?_", "z?0; assert(false)"});
    model.text += fmt::format("active proctype R{}() {{ end: {} }}\n", line, receive);
  }
  return model;
}

TEST(AllViolations, IncludeEveryReceiverThatFails) {
  for (unsigned seed = 0; seed < rounds(150) && !HasFailure(); ++seed) {
    Random random(seed + 14'000'000);
    const auto [text, failing_lines] = random_handshakes(random);
    SCOPED_TRACE(text);
    const promela::Model model = model_of(text);
    promela::Settings settings = any_sound_settings(random, true);
    settings.most_violations = 100;
    settings.ignore_end_states = true;
    const promela::Result result = verify(model, {}, settings);
    std::set<std::size_t> lines{result.story.value().events.back().position.origin.line};
    for (const promela::Finding& finding : result.further.value())
      lines.insert(finding.story.events.back().position.origin.line);
    EXPECT_EQ(lines, failing_lines);

    std::set<std::size_t> partners;
    const auto look_and_quit = [&](const std::vector<promela::Offer>& offers) {
      for (const promela::Offer& offer : offers) partners.insert(offer.partner.value().origin.line);
      return std::optional<std::size_t>();
    };
    simulate(
        model, 10, look_and_quit, [](const promela::Story::Event&) {}, [] {}, {});
    EXPECT_THAT(partners, testing::IsSupersetOf(failing_lines));
  }
}

TEST(Replay, TakesATrailThatEndsWithTheSendToAReceiverThatFails) {
  const promela::Model model = model_of(
      "chan z = [0] of { byte }; byte none; active proctype S() { z!1 }"
      "active proctype R() { z?eval(1 / none) }");
  promela::Trail trail = verify(model, {}, {}).trail.value();
  ASSERT_EQ(trail.moves.size(), 2);
  trail.moves.pop_back();
  EXPECT_EQ(replay(model, {}, trail).message, "division by zero");
}

const engine::Watch few_states{{}, [](const engine::Statistics& figures) {
                                 if (figures.states > 3000) throw LimitReached("large");
                               }};

TEST(Invariant, HoldsJustWhenItsFormulaDoes) {
  std::map<Verdict, std::size_t> verdicts;
  for (unsigned seed = 0; seed < rounds(500) && !HasFailure(); ++seed) {
    Random random(seed + 11'000'000);
    const std::string text = random_model(random, {.asserts = false});
    const std::string invariant =
        random.pick({"g0 < 2", "g1 != 1 || g2 == 0", "!P0@here", "P0@there -> g0 == g1"});
    SCOPED_TRACE(text + invariant);
    if (text.find("_nr_pr") != std::string::npos) continue;  // it counts a claim
    const Verdict expected = verify(model_of(text, "[](" + invariant + ")"),
                                    {promela::Property::Kind::formula}, as_written, few_states)
                                 .verdict;
    if (expected == Verdict::undecided) continue;
    ++verdicts[expected];
    promela::Settings settings = any_sound_settings(random, true);
    settings.ignore_end_states = true;
    settings.check_reduction = random.chance(20);
    EXPECT_EQ(verify(model_of(text, invariant), {.with_invariant = true}, settings).verdict,
              expected);
  }
  EXPECT_GT(verdicts[Verdict::holds], rounds(500) / 10);
  EXPECT_GT(verdicts[Verdict::violated], rounds(500) / 10);
}

TEST(Bitstate, FindsEveryViolationOfASmallModelAndNeverSaysHolds) {
  std::size_t cycles = 0;
  for (unsigned seed = 0; seed < rounds(800) && !HasFailure(); ++seed) {
    Random random(seed + 12'000'000);
    const std::string text = random_model(random, {.asserts = random.chance(30)});
    const std::string formula = random_property(random, random.chance(20));
    SCOPED_TRACE(text + formula);
    const promela::Model model = model_of(text, formula);
    const promela::Property property =
        random.chance(25)
            ? promela::Property{}
            : promela::Property{promela::Property::Kind::formula, "", random.chance(20)};
    const promela::Result exact = verify(model, property, as_written, few_states);
    if (exact.verdict == Verdict::undecided) continue;
    const bool reduces = random.chance(70);
    promela::Settings settings =
        reduces ? promela::Settings{{engine::Reduction::ample}} : as_written;
    settings.bitstate_bytes = std::size_t{1} << 22U;
    const promela::Result result = verify(model, property, settings);
    EXPECT_EQ(result.verdict,
              exact.verdict == Verdict::holds ? Verdict::undecided : Verdict::violated);
    if (!reduces && exact.verdict == Verdict::holds) {
      EXPECT_EQ(result.statistics.states, exact.statistics.states);
    }
    cycles += result.story && result.story->violation == engine::Violation::cycle ? 1 : 0;
  }
  EXPECT_GT(cycles, rounds(800) / 20);
}

TEST(Bitstate, EstimatesItsCoverage) {
  const promela::Model model = model_of(
      "byte a, b, c; active proctype P() { end: do :: d_step { a < 39; a++ } :: d_step { b < 39; "
      "b++ }"
      " :: d_step { c < 39; c++ } od }");
  promela::Settings settings;
  settings.bitstate_bytes = 50'000;
  const promela::Result result = verify(model, {}, settings);
  const double covered = static_cast<double>(result.statistics.states) / 64'000;
  EXPECT_LT(covered, 0.995);
  EXPECT_NEAR(result.bitstate.value().coverage, covered, 0.005);
}

TEST(Simulation, TakesOnlyStepsThatTheModelHas) {
  std::size_t failed = 0;
  for (unsigned seed = 0; seed < rounds(600) && !HasFailure(); ++seed) {
    Random random(seed + 13'000'000);
    const std::string text = random_model(random, {});
    SCOPED_TRACE(text);
    const promela::Model model = model_of(text);
    std::vector<std::string> told;
    const promela::Simulation run = simulate(
        model, 200, promela::random_chooser(seed),
        [&](const promela::Story::Event& event) { told.push_back(event.statement); }, [] {}, {});
    EXPECT_LE(told.size(), 200);
    if (run.end != promela::Simulation::End::violated) continue;
    ++failed;
    const promela::Story story = replay(model, {}, run.trail);
    EXPECT_EQ(story.message, run.story.message);
    EXPECT_THAT(story.events, testing::SizeIs(told.size()));
  }
  EXPECT_GT(failed, rounds(600) / 10);
}

TEST(Simulation, GoesOnWhenStatesNeedMoreRoom) {
  std::string printed;
  const promela::Simulation run = simulate(
      model_of("proctype Down(byte n) { printf(\"%d\", n % 10); if :: n > 0 -> run Down(n - 1) :: "
               "else fi }"
               "init { run Down(30) }"),
      1000, promela::random_chooser(1),
      [&](const promela::Story::Event& event) { printed += event.printed; }, [] {}, {});
  EXPECT_EQ(run.end, promela::Simulation::End::finished);
  EXPECT_EQ(printed, "0987654321098765432109876543210");
}

}  // namespace
}  // namespace porcheck::tests
