#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/errors.hpp"
#include "helpers/json_output.hpp"
#include "helpers/process.hpp"

namespace porcheck::tests {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class VerifyCommand : public testing::Test {
 protected:
  json verify(const std::string& arguments, int status) {
    return json_output(sandbox, "porcheck verify --json " + arguments, status);
  }
  std::size_t states(const std::string& arguments) {
    return verify("project/models/" + arguments, 0)["states"];
  }
  std::string refusal_of(const std::string& model, const std::string& options = "") {
    sandbox.write("m.pml", model);
    return verify("m.pml " + options, 2).value("error", "");
  }
  Sandbox sandbox;
};

TEST_F(VerifyCommand, FindsTheViolationThatSpinMisses) {
  for (const std::string options : {"", "--proviso stack", "--por twophase", "--por none"}) {
    EXPECT_EQ(verify("project/models/siegel.pml " + options, 1)["violation"]["kind"], "cycle");
  }
  EXPECT_EQ(verify("project/models/siegel.pml --raw-claim", 0)["unsound"],
            json::array({"--raw-claim"}));
}

TEST_F(VerifyCommand, UsesItsJobsOnALargeModelUnlessAProvisoIsGiven) {
  sandbox.write("m.pml", "byte a, b; bit c; init { do :: a++ :: b++ :: c = 1 - c od }");
  const json parallel = verify("m.pml --no-optimize --jobs 3", 0);
  EXPECT_EQ(parallel["threads"], 3);
  EXPECT_EQ(parallel["states"], 256 * 256 * 2);
  EXPECT_EQ(verify("m.pml --no-optimize --jobs 3 --proviso stack", 0)["threads"], 1);
}

TEST_F(VerifyCommand, FindsDeepViolationsBesideALargeSearch) {
  sandbox.write(
      "worker.pml",
      "byte table[6]; short fill; proctype worker() { do :: fill++; assert(fill < 900) od }"
      "init { byte i; run worker(); do :: table[i]++ :: i = (i + 1) % 6 od }");
  sandbox.write("climb.pml",
                "short junk[3], n;"
                "active [3] proctype noise() { do :: junk[_pid] = (junk[_pid] + 1) % 1000 od }"
                "active proctype climb() { do :: n < 1500 -> n++ od } ltl low { [] (n < 1500) }");
  for (const std::string run : {"worker.pml --jobs 1", "climb.pml --jobs 2"})
    EXPECT_LT(verify(run + " --memory 1000", 1)["states"], 200'000);
}

TEST_F(VerifyCommand, ReproducesTheTwophasePaper) {
  EXPECT_EQ(states("best.pml --no-optimize --por twophase"), 15U);
  EXPECT_EQ(states("best.pml --no-optimize --proviso stack"), 2187U);
  EXPECT_EQ(states("worst.pml --no-optimize --por twophase"), 2187U);
  EXPECT_EQ(states("worst.pml --por twophase"), 128U);
  EXPECT_EQ(states("worst.pml --no-optimize --por ample"), 255U);
  EXPECT_LE(states("basic.pml --cache all"), 1020U);
  EXPECT_LE(states("basic.pml --cache backedge"), 1020U);
  EXPECT_EQ(states("basic.pml --proviso stack"), 65793U);
}

TEST_F(VerifyCommand, TwophaseWithoutACacheLeavesALocalLoop) {
  sandbox.write("m.pml",
                "active proctype p() { byte n = 9; do :: n = (n + 1) % 5 od }\nactive proctype q() "
                "{ assert(false) }");
  verify("m.pml --cache none --no-optimize", 1);
}

TEST_F(VerifyCommand, TheNormalFormCostsNothingOnPeterson) {
  const std::size_t reduced = states("peterson.pml -D N=3 --claim b4");
  EXPECT_LT(reduced * 2, states("peterson.pml -D N=3 --claim b3 --por none"));
  EXPECT_LE(reduced, states("peterson.pml -D N=3 --claim b3 --raw-claim"));
}

TEST_F(VerifyCommand, ChecksEachClaimInTurn) {
  sandbox.write("m.pml", "bit b; init { b = 1 } ltl { <>b } ltl stays { []!b }");
  const json answer = verify("m.pml", 1);
  EXPECT_EQ(answer["property"], "stays");
  EXPECT_EQ(answer["results"][0]["property"], "ltl_0");
  EXPECT_EQ(answer["results"][0]["verdict"], "holds");
}

TEST_F(VerifyCommand, ATrailHasLinesAndChangedValues) {
  sandbox.write("in dir/m.pml",
                "#include \"types.h\"\ninit {\n  do :: c!ack :: n++ :: n == 2 && len(c) == 1 -> "
                "break od;\n  assert(n != LIMIT)\n}");
  sandbox.write("lib/types.h", "mtype = { ack };\nchan c = [1] of { mtype }; byte n;");
  const json trail = verify("'in dir/m.pml' -I lib -DLIMIT=2 --bfs --por none --no-optimize",
                            1)["violation"]["trail"];
  ASSERT_EQ(trail.size(), 5U);
  EXPECT_EQ(trail[0]["changes"], json::array({"c = [ack]"}));
  EXPECT_EQ(trail[2]["changes"], json::array({"n = 2"}));
  EXPECT_EQ(trail[4]["line"], 4);
  EXPECT_EQ(trail[4]["file"], "in dir/m.pml");
}

TEST_F(VerifyCommand, ReleasedTrailsReplayAndForgedOnesDoNot) {
  const std::string replay = "porcheck replay project/tests/formats/trail-1.pml ";
  EXPECT_THAT(sandbox.run(replay + "project/tests/formats/trail-1.json").out, HasSubstr("cycle:"));
  const json good = json::parse(slurp(project_file("tests/formats/trail-1.json")));
  for (const auto& [pointer, value] :
       std::vector<std::pair<std::string, json>>{{"/moves/0/1", 99},
                                                 {"/loop_start", 0},
                                                 {"/formula", "[]true"},
                                                 {"/violation", "deadlock"},
                                                 {"/violation", "fault"},
                                                 {"/fairness", "weak"}}) {
    json forged = good;
    forged[json::json_pointer(pointer)] = value;
    sandbox.write("forged", forged.dump());
    const Result result = sandbox.run(replay + "forged");
    EXPECT_EQ(result.status, 2) << pointer;
    EXPECT_THAT(result.err, HasSubstr("does not fit"));
  }
}

TEST_F(VerifyCommand, APartialSearchIsUndecided) {
  sandbox.write("m.pml", "int a, b; init { do :: a++ :: b++ od }");
  for (const std::string limit : {"--timeout 0.3", "--memory 30"}) {
    const json answer = verify("m.pml " + limit, 3);
    EXPECT_EQ(answer["verdict"], "undecided");
    EXPECT_GT(answer["states"], 0);
  }
}

TEST_F(VerifyCommand, LongFormulasAndDeepInlinesAreFine) {
  std::string text = "short n; inline f0() { n++ }\n";
  for (int i = 1; i < 60; ++i) text += fmt::format("inline f{}() {{ n++; f{}() }}\n", i, i - 1);
  text += "init { f59() }\nltl { [](true";
  for (int i = 100; i < 700; ++i) text += fmt::format(" && n != {}", i);
  sandbox.write("m.pml", text + " && n != LAST) }");
  verify("m.pml -DLAST=61", 0);
  verify("m.pml -DLAST=60", 1);
}

TEST_F(VerifyCommand, ErrorsNameTheCauseAndThePlace) {
  sandbox.write("bad.h", "/* one */\nbyte a;\n\tbyte   b = missing;");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"#include \"bad.h\"\ninit { skip }", "bad.h:3:13: missing is not declared"},
      {"#define ONE 1\nbyte count;\ninit { count = ONE;   cuont++ }",
       "m.pml:3:23: cuont is not declared; did you mean 'count'?"},
      {"init {\n c_code { x++; } }", "m.pml:2:2: embedded C (c_code)"},
      {"#include \"nowhere.h\"", "nowhere.h"},
      {"#include \"m.pml\"", "nested"},
      {"inline f() { f() } init { f() }", "uses itself"},
      {"int a[2000000000]; init { skip }", "limit of"},
      {"init { " + repeated("(", 200'000), "limit of"},
      {"init { goto nowhere }", "the label nowhere is not defined"},
      {"init { if :: skip }", "expected 'fi'"},
      {"proctype p(byte x) { skip } init { run p() }", "takes 1 value"},
      {"init { skip } /* open", "m.pml:1:15: this comment is never closed"},
      {"", "no active process"},
  };
  for (const auto& [model, message] : cases) EXPECT_THAT(refusal_of(model), HasSubstr(message));
}

TEST_F(VerifyCommand, RefusesOptionsThatDoNotGoTogether) {
  const std::string model = "bit b; init { b = 1 } ltl f { <>b }";
  EXPECT_THAT(refusal_of(model, "--proviso expanded"), HasSubstr("for safety only"));
  EXPECT_THAT(refusal_of(model, "--por twophase --proviso stack"),
              HasSubstr("goes with ample sets"));
  EXPECT_THAT(refusal_of(model, "--safety --claim f"), HasSubstr("exclude each other"));
  EXPECT_THAT(refusal_of(model, "--claim g"), HasSubstr("it has f"));
  EXPECT_THAT(refusal_of(model, "--ltl 'b } init { assert(0)'"), HasSubstr("--ltl:1:3"));
  EXPECT_EQ(verify("m.pml --proviso color-printed", 0)["unsound"],
            json::array({"--proviso color-printed"}));
}

}  // namespace
}  // namespace porcheck::tests
