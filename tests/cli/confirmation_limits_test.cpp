// Signals and --timeout, while a witness is confirmed and explained.
#include <gmock/gmock.h>

#include "helpers/json_output.hpp"
#include "instance/files/witness.hpp"
#include "support/reading.hpp"
#include "trials/cross_validation.hpp"

namespace porcheck::tests {
namespace {

using nlohmann::json;
using testing::HasSubstr;

// True, after 2^60 cases if there are two operations.
std::string endless_formula() {
  std::string binders = "x: Op";
  for (int i = 1; i < 60; ++i) binders += ", x" + std::to_string(i) + ": Op";
  return "all " + binders + " | x59 = x59";
}

class ConfirmationLimits : public testing::TestWithParam<std::string> {
 protected:
  // The parameter has a # for the command.
  json run(const std::string& command, int status) {
    std::string line = GetParam();
    return json_output(sandbox, line.replace(line.find('#'), 1, command + " --json"), status);
  }
  const std::string check = "porcheck check --scheme s.por --automaton b1 --states 2";
  const std::string explain =
      "porcheck explain project/tests/formats/witness-1.json --scheme s.por";
  Sandbox sandbox;
};

TEST_P(ConfirmationLimits, LeaveAWitnessUndecidedThatIsNotJudgedYet) {
  sandbox.write("s.por",
                "extends v0 def spare = true optional condition Slow: " + endless_formula());
  for (const std::string& command : {check, explain}) {
    const json answer = run(command, 3);
    EXPECT_EQ(answer["verdict"], "undecided");
    EXPECT_THAT(answer["warnings"].at(0), HasSubstr("'spare'"));
  }
}

TEST_P(ConfirmationLimits, KeepTheVerdictAndLeaveOutDetails) {
  // Only the table of operations evaluates it.
  sandbox.write("s.por", "extends v0 drop C2 def invisible(a: Op) = " + endless_formula());
  const json judgement = run(check + " --html page.html", 1)["judgement"];
  for (const json& answer : {judgement, run(explain, 1)}) {
    EXPECT_EQ(answer["refutes"], true);
    EXPECT_TRUE(answer.contains("reason"));
    EXPECT_FALSE(answer.contains("visible"));
  }
  EXPECT_THAT(sandbox.read("page.html"), HasSubstr("left out"));
}

INSTANTIATE_TEST_SUITE_P(By, ConfirmationLimits,
                         testing::Values("timeout -s KILL 30 # --timeout 1",
                                         "timeout --preserve-status -k 30 -s TERM 1 #"),
                         [](const auto& way) { return way.index == 0 ? "Timeout" : "Signal"; });

TEST(SecondOpinions, EndAsALimitAndNotAsADisagreement) {
  const scheme::Scheme scheme = scheme::load_scheme("v0");
  const scheme::Instance instance =
      instance::read_witness(read_source(project_file("tests/formats/witness-1.json"), {}))
          .instance;
  const search::Counterexample found{instance, instance::judge(scheme, instance)};
  EXPECT_FALSE(trials::run_algorithms(scheme, found, {}).empty());
  EXPECT_THROW(trials::run_algorithms(scheme, found, {.deadline = Stop::Clock::now()}),
               LimitReached);
}

}  // namespace
}  // namespace porcheck::tests
