// Models with very many claims or variables, and limits across many small searches.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "buchi/formats/formats.hpp"
#include "helpers/models.hpp"
#include "helpers/random_model.hpp"
#include "promela/claim_by_claim.hpp"
#include "promela/claims/given_claims.hpp"

namespace porcheck::tests {
namespace {

std::string numbered_lines(std::size_t count, const std::string& pattern) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i) + "\n";
  return text;
}

std::vector<promela::Result> results_of_each(const promela::Model& model,
                                             const promela::Settings& settings,
                                             const engine::Watch& watch = {}) {
  std::vector<promela::Result> results;
  verify_each(model, default_properties(model), settings, watch,
              [&](promela::Result result) { results.push_back(std::move(result)); });
  return results;
}

TEST(ManyClaims, HaveTheAnswersAndTrailsOfTheWholeModel) {
  const engine::Watch while_small{{}, [](const engine::Statistics& figures) {
                                    if (figures.states > 1000) throw LimitReached("large");
                                  }};
  std::size_t trails = 0;
  for (unsigned seed = 0; seed < rounds(12) && !HasFailure(); ++seed) {
    Random random(seed + 15'000'000);
    std::string text = random_model(random, {});
    for (int claim = 0; claim < 20; ++claim) {
      text += random.chance(50) ? random_never_claim(random, true)
                                : "ltl { " + random_property(random, false) + " }\n";
    }
    SCOPED_TRACE(text);
    const promela::Model model = model_of(text);
    for (const promela::Result& result : results_of_each(model, as_written, while_small)) {
      EXPECT_EQ(result.verdict, verify(model, result.property, as_written, while_small).verdict);
      if (!result.trail || !result.story) continue;
      EXPECT_EQ(replay(model, result.property, *result.trail).message, result.story->message);
      ++trails;
    }
  }
  EXPECT_GT(trails, rounds(12));
}

TEST(ManyClaims, AreReadAsInTheWholeModel) {
  Random random(16'000'000);
  std::string text = random_model(random, {});
  for (int claim = 0; claim < 24; ++claim) {
    text += claim % 2 == 0 ? random_never_claim(random, true)
                           : "ltl { " + random_property(random, false) + " }\n";
  }
  const auto translator = promela::Translator::porcheck;
  const promela::Model model = model_of(text);
  const auto claims = promela::read_claims({{"m.pml", text}}, translator, {}, [](const auto&) {});
  ASSERT_EQ(claims.size(), 24U);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const promela::ModelClaim expected = read_claim(model, model.claims[i], translator, {});
    EXPECT_EQ(write_automata({claims[i].claim.automaton}, buchi::Format::hoa),
              write_automata({expected.claim.automaton}, buchi::Format::hoa));
  }
}

TEST(ManyClaims, NameTheirOwnAssertionsInATrailAsTheWholeModelDoes) {
  const promela::Model model =
      model_of("byte x; active proctype A() { x = 1 }\n" +
               numbered_lines(20, "never n{} {{ x = 2; assert(x == 7); assert(x == 8); false }}"));
  promela::Settings settings;
  settings.most_violations = 2;
  for (const promela::Result& result : results_of_each(model, settings)) {
    const promela::Finding& second = result.further.value().at(0);
    EXPECT_EQ(replay(model, second.property, second.trail).events.back().statement,
              "assert(x == 8)");
  }
}

TEST(ManyClaims, AreUndecidedAfterAnInterruption) {
  const promela::Model model = model_of("byte x; active proctype A() { x = 1 }\n" +
                                        numbered_lines(40, "ltl {{ [](x != 2 + {}) }}"));
  std::atomic<bool> interrupted = false;
  std::vector<promela::Verdict> verdicts;
  verify_each(model, default_properties(model), {}, {{.interrupted = &interrupted}},
              [&](const promela::Result& result) {
                verdicts.push_back(result.verdict);
                interrupted = verdicts.size() >= 3;
              });
  EXPECT_EQ(std::ranges::count(verdicts, promela::Verdict::holds), 3);
  EXPECT_EQ(std::ranges::count(verdicts, promela::Verdict::undecided), 37);
}

TEST(ManyViolations, EndAtAnInterruption) {
  std::atomic<bool> interrupted = false;
  promela::Settings settings;
  settings.most_violations = 100;
  const promela::Result result = verify(
      model_of("byte x; active proctype A() {" + numbered_lines(50, "assert(x > {});") + "}"), {},
      settings,
      {{.interrupted = &interrupted}, [&](const engine::Statistics&) { interrupted = true; }});
  EXPECT_EQ(result.verdict, promela::Verdict::violated);
  EXPECT_THAT(result.notes, testing::Contains("there may be further violations: interrupted"));
}

TEST(LargeModel, IsNotReadToItsEndAfterAnInterruption) {
  const std::atomic<bool> interrupted = true;
  const promela::Input input{{"m.pml", numbered_lines(5000, "byte v{};") + "init { skip }"}};
  EXPECT_THROW(parse_model(input, {.interrupted = &interrupted}), LimitReached);
}

TEST(ManyVariables, KeepTheirValuesBeyondThoseThatAreFollowedForLiveness) {
  const promela::Model model =
      model_of("active proctype A() {" + numbered_lines(4200, "byte v{};") +
               "v0 = 1; v4199 = 1; do :: break od; assert(v0 == 1 && v4199 == 1) }");
  EXPECT_EQ(verify(model, {}, {}).verdict, promela::Verdict::holds);
}

}  // namespace
}  // namespace porcheck::tests
