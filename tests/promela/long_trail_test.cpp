// Trails too long to be kept as text.
#include <gmock/gmock.h>

#include <random>

#include "buchi/lasso_reader.hpp"
#include "buchi/words.hpp"
#include "helpers/json_output.hpp"
#include "helpers/models.hpp"
#include "promela/trail/trail_file.hpp"
#include "report/promela/verify_report.hpp"
#include "report/promela/verify_stream.hpp"

namespace porcheck::tests {
namespace {

using testing::HasSubstr;

promela::Result verified(const promela::Model& model, bool brief, const engine::Watch& watch = {}) {
  promela::Settings settings;
  settings.brief_story = brief;
  return verify(model, default_properties(model)[0], settings, watch);
}

const std::string counting = "do :: n < 3000 -> n++ :: else -> break od";

TEST(LongTrail, ABriefStoryGivesTheSameReportsAsAWholeOne) {
  for (const std::string& text : {
           "int n; init { " + counting + "; assert(0) }",
           "int n; init { atomic { " + counting + " }; n == 0 }",
           "int n; init { d_step { " + counting + "; assert(0) } }",
           "int n; init { " + counting + "; do :: n = (n + 1) % 5000 od } ltl { <>[](n > 0) }",
           "int n; init { " + counting + " } ltl { <>(n < 0) }",
           "int n; init { " + counting + " } ltl { [](n < 2900) }",
           // States have to grow in the middle of the replay.
           "int n; proctype p() { int a[9]; end: 0 } init { " + counting +
               "; do :: n < 3020 -> n++; run p() :: else -> assert(0) od }",
       }) {
    const promela::Model model = model_of(text);
    const promela::Result whole = verified(model, false);
    const promela::Result brief = verified(model, true);
    ASSERT_TRUE(whole.story && brief.story) << text;
    EXPECT_GT(whole.story->events.size(), 5000U) << text;
    EXPECT_LT(brief.story->events.size(), 2500U) << text;
    EXPECT_EQ(report::verify_text(brief), report::verify_text(whole)) << text;
    std::string streamed;
    report::write_story_json(
        *brief.story,
        [&](const promela::Listener& listener) {
          tell_events(model, brief.property, *brief.trail, {}, listener);
        },
        [&](std::string_view piece) { streamed += piece; });
    std::string kept;
    report::write_story_json(*whole.story, report::kept_events(*whole.story),
                             [&](std::string_view piece) { kept += piece; });
    EXPECT_TRUE(streamed == kept) << text;
  }
}

TEST(LongTrail, ALimitAfterTheSearchLeavesItUndecided) {
  const promela::Model model = model_of("int n; init { " + counting + "; assert(0) }");
  std::size_t calls = 0;
  verified(model, true, {{}, [&](const engine::Statistics&) { ++calls; }});
  const promela::Result result = verified(model, true, {{}, [&](const engine::Statistics&) {
                                                          if (--calls == 0)
                                                            throw LimitReached("full");
                                                        }});
  EXPECT_EQ(result.verdict, promela::Verdict::undecided);
  EXPECT_EQ(result.stopped, "full while the trail of a possible violation was checked");
}

TEST(LongTrail, AReportThatIsStoppedSaysWhatItLeftOut) {
  const promela::Model model = model_of("int n; init { " + counting + "; assert(0) }");
  const promela::Result result = verified(model, true);
  const report::Teller one_event = [&](const promela::Listener& listener) {
    listener(result.story->events[0]);
    throw LimitReached("interrupted");
  };
  std::string text;
  const report::Writer write = [&](std::string_view piece) { text += piece; };
  report::write_story_json(*result.story, one_event, write);
  const nlohmann::json violation = nlohmann::json::parse(text)["violation"];
  EXPECT_EQ(violation["trail"].size(), 1U);
  EXPECT_EQ(violation["steps_left_out"], 6001);
  EXPECT_EQ(violation["reason"], "interrupted");
  report::write_story_text(*result.story, one_event, {}, write);
  EXPECT_THAT(text, HasSubstr("(6001 steps left out: interrupted)"));
}

TEST(LongTrail, EveryOutputHasTheRightSteps) {
  const Sandbox sandbox;
  sandbox.write("m.pml", "int n; init { do :: n < 6000 -> n++ :: else -> break od; assert(0) }");
  const auto trail = json_output(sandbox, "porcheck verify m.pml --json --trail t --html page",
                                 1)["violation"]["trail"];
  ASSERT_EQ(trail.size(), 12002U);
  EXPECT_EQ(trail[5999]["changes"][0], "n = 3000");
  EXPECT_TRUE(json_output(sandbox, "porcheck replay m.pml t --json", 1)["violation"]["trail"] ==
              trail);
  EXPECT_EQ(sandbox.run("porcheck replay m.pml t | grep -c 'n = '").out, "6000\n");
  EXPECT_THAT(sandbox.read("page"), HasSubstr("without its first 11502 steps"));
  EXPECT_THAT(sandbox.read("page"), HasSubstr("12002. init[0], line 1: assert(0)"));
}

TEST(TrailFile, AFlawedMoveIsNamed) {
  const std::string start =
      R"({"format": "porcheck-trail", "version": 1, "property": "safety", "fairness": "none",
          "defines": [], "violation": "fault", "moves": [[0, 1], )";
  EXPECT_EQ(promela::parse_trail({"t", start + "[2, 3]]}"}, [] {}).trail.moves.size(), 2U);
  for (const std::string move : {"[256, 1]", "[0]", "[0, -1]", "7", "[0, [1]]", "{}"}) {
    EXPECT_THAT(
        [&] {
          promela::parse_trail({"t", start + move + "]}"}, [] {});
        },
        testing::ThrowsMessage<InputError>(HasSubstr("t: moves[1]")));
  }
}

TEST(LassoReader, AgreesWithTheProductOnRandomAutomataAndWords) {
  using namespace buchi;
  std::mt19937 random(1);
  std::size_t accepted = 0;
  constexpr std::size_t rounds = 3000;
  for (std::size_t round = 0; round < rounds; ++round) {
    const std::size_t states = 1 + random() % 5;
    Automaton automaton{{}, {StateId{}}, {}};
    for (std::size_t i = 0; i < states; ++i) {
      State& state = automaton.states.emplace_back(State{random() % 3 == 0, {}});
      for (std::size_t edges = 1 + random() % 4; edges > 0; --edges) {
        state.edges.push_back({Guard::exactly(valuation_of(random() % 2), random() % 2),
                               id_at<StateId>(random() % states)});
      }
    }
    LassoReader reader(automaton, {});
    Word word;
    // An earlier loop becomes part of the stem.
    for (std::vector<Valuation>* part : {&word.stem, &word.stem, &word.loop}) {
      for (std::size_t letters = random() % 4 + (part == &word.loop ? 1 : 0); letters > 0;
           --letters)
        reader.read(part->emplace_back(valuation_of(random() % 2)));
      if (part != &word.loop) reader.start_loop();
    }
    const bool expected = accepts(generalize(automaton), word);
    ASSERT_EQ(reader.accepts(), expected) << round;
    accepted += expected ? 1 : 0;
  }
  EXPECT_GT(accepted, rounds / 10);
  EXPECT_LT(accepted, rounds / 10 * 9);
}

}  // namespace
}  // namespace porcheck::tests
