// The check of the reduction must object to sets that are wrong, and say where.
#include "promela/self_check.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/models.hpp"
#include "helpers/process.hpp"
#include "helpers/random_model.hpp"
#include "promela/passes/passes.hpp"
#include "search/check.hpp"

namespace porcheck::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;

struct Outcome {
  bool violated = false;
  std::string breach;
};

// Searches with the locations that `is_safe` names taken for safe, right or wrong.
template <class IsSafe>
Outcome search_trusting(const promela::Model& model, engine::Algorithm algorithm, bool checks,
                        IsSafe is_safe) {
  promela::Program program = build_program(model);
  const promela::Violations violations = violations_of(default_properties(model)[0], program, {});
  for (const promela::LocationId id : program.locations.keys()) {
    if (is_safe(program, id)) program.locations[id].safety = promela::Safety::always;
  }
  std::optional<engine::Claim> claim;
  if (violations.automaton) claim.emplace(*violations.automaton);
  const engine::Goal goal{claim ? &*claim : nullptr, violations.at_dead_end};
  const engine::Watch small_only{{}, [](const engine::Statistics& figures) {
                                   if (figures.states > 3000) throw LimitReached("large");
                                 }};
  promela::Machine machine(program, 100);
  promela::Result result;
  result.reduced_sets_checked = 0;
  try {
    return {(checks ? explore_and_check(machine, goal, algorithm, result, small_only)
                    : explore(machine, goal, algorithm, result.statistics, small_only))
                .has_value()};
  } catch (const Disagreement& breach) {
    return {false, breach.what()};
  }
}

std::string breach_trusting_line(const std::string& text, std::size_t line,
                                 engine::Reduction reduction = engine::Reduction::ample) {
  return search_trusting(model_of(text), {reduction}, true,
                         [&](const promela::Program& program, promela::LocationId id) {
                           const auto where = program.locations[id].where;
                           return id != promela::LocationId::none &&
                                  program.model.source->origin(where).line == line;
                         })
      .breach;
}

TEST(SelfCheck, ShowsTheStateTheSetAndThePathToADependentStep) {
  const std::string text =
      "byte x, y;\n"
      "active proctype P() { y = 7;\n"
      "  x = 1\n"
      "}\n"
      "active proctype Q() { y == 7; y = 8; x = 2 }\n";
  for (const auto reduction : {engine::Reduction::ample, engine::Reduction::twophase}) {
    EXPECT_EQ(breach_trusting_line(text, 3, reduction),
              "a reduced set breaks C1: the last step does not commute with the set\n"
              "the path to its state:\n"
              "  P[0]  m.pml:2  y = 7\n"
              "the state:\n"
              "  P[0]  m.pml:3\n"
              "  Q[1]  m.pml:5\n"
              "  y = 7; the rest as at the start\n"
              "the set:\n"
              "  P[0]  m.pml:3  x = 1\n"
              "from that state:\n"
              "  Q[1]  m.pml:5  y == 7\n"
              "  Q[1]  m.pml:5  y = 8\n"
              "  Q[1]  m.pml:5  x = 2");
  }
}

TEST(SelfCheck, ObjectsToEachKindOfDependence) {
  const auto breach = [](const std::string& first, const std::string& second) {
    return breach_trusting_line("byte x, y;\nactive proctype P() { " + first +
                                    "\n}\nactive proctype Q() { " + second + " }",
                                2);
  };
  EXPECT_THAT(breach("x = 1", "end: x == 0"), HasSubstr("breaks C1"));              // disables
  EXPECT_THAT(breach("end: x == 0", "x = 1"), HasSubstr("breaks C1"));              // is disabled
  EXPECT_THAT(breach("if :: skip :: x -> y++ fi", "x++"), HasSubstr("breaks C1"));  // gains a step
  EXPECT_THAT(breach("x = 1", "assert(x)"), HasSubstr("can fail before"));
  EXPECT_THAT(breach("assert(!x)", "x = 1"), HasSubstr("breaks C1"));
  EXPECT_EQ(breach("x = 1", "y = 1"), "");
  EXPECT_EQ(breach("x++", "x++"), "");
}

TEST(SelfCheck, ObjectsToAVisibleStep) {
  EXPECT_THAT(breach_trusting_line("bit x, y;\nactive proctype P() { x = 1\n}\n"
                                   "active proctype Q() { y = 1 }\nltl { [] (y -> x) }",
                                   2),
              AllOf(HasSubstr("breaks C2"), HasSubstr("x = 1")));
}

TEST(SelfCheck, ObjectsToTheUnsoundProvisos) {
  const Sandbox sandbox;
  sandbox.write("m.pml",
                "active proctype P() { bit b; do :: b = !b od }\n"
                "active proctype Q() { byte g = _nr_pr; assert(_nr_pr == 7) }");
  for (const char* options :
       {"m.pml --proviso none",
        "project/models/color-printed.pml --no-optimize --proviso color-printed"}) {
    const std::string command = std::string("porcheck verify ") + options;
    EXPECT_EQ(sandbox.run(command).status, 0);
    const Result checked = sandbox.run(command + " --check-reduction");
    EXPECT_EQ(checked.status, 4);
    EXPECT_THAT(checked.err, HasSubstr("breaks C3"));
  }
  EXPECT_EQ(sandbox.run("porcheck verify m.pml --check-reduction").status, 1);
}

TEST(SelfCheck, CountsTheSets) {
  const Sandbox sandbox;
  sandbox.write("m.pml", "active [2] proctype P() { bit b; b = 1; b = 0 }");
  const auto count = [&](const std::string& options) {
    const Result result = sandbox.run("porcheck verify m.pml --json --check-reduction" + options);
    return nlohmann::json::parse(result.out)["reduced_sets_checked"];
  };
  EXPECT_EQ(count(""), 6);                 // each process assigns twice, and ends
  EXPECT_EQ(count(" --por twophase"), 5);  // phase 1 is past the first when the second has ended
  EXPECT_EQ(count(" --por none"), 0);
}

TEST(SelfCheck, ObjectsWheneverAWrongAnalysisLosesAViolation) {
  std::size_t lost = 0;
  for (unsigned seed = 0; seed < rounds(1000); ++seed) {
    Random random(seed + 6'000'000);
    const std::string text = random_model(random, {});
    const promela::Model model = model_of(text);
    const auto is_safe = [&](const promela::Program&, promela::LocationId id) {
      return (index(id) * 7 + seed) % 5 < 3;
    };
    const engine::Algorithm reduced{
        seed % 2 == 0 ? engine::Reduction::ample : engine::Reduction::twophase,
        {},
        seed % 4 == 0 ? engine::Proviso::none : engine::Proviso::expanded};
    try {
      if (search_trusting(model, reduced, false, is_safe).violated ||
          !search_trusting(model, {}, false, is_safe).violated)
        continue;
      ASSERT_NE(search_trusting(model, reduced, true, is_safe).breach, "") << text;
      ++lost;
    } catch (const LimitReached&) {
    }
  }
  EXPECT_GT(lost, rounds(10));
}

}  // namespace
}  // namespace porcheck::tests
