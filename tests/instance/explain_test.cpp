#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "helpers/json_output.hpp"
#include "helpers/process.hpp"
#include "helpers/random.hpp"
#include "instance/judge/judge.hpp"
#include "instance/judge/selectors.hpp"

namespace porcheck::tests {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::IsSupersetOf;

class Explain : public testing::Test {
 protected:
  json explain(const std::string& arguments, int status) {
    return json_output(sandbox, "porcheck explain --json " + arguments, status);
  }
  Sandbox sandbox;
};

TEST_F(Explain, ReadsTheTextFormAndKeepsItsNames) {
  const json typed = explain("project/tests/formats/instance-1.txt", 1);
  const json figure = json::parse(slurp(project_file("tests/formats/witness-1.json")));
  EXPECT_EQ(typed["witness"]["automaton"]["edges"], figure["automaton"]["edges"]);
  EXPECT_EQ(typed["witness"]["ample"], json::parse("[[[0,1],[0]],[[0],[0]]]"));
  EXPECT_EQ(typed["visible"], json::parse("[false,true]"));
  EXPECT_EQ(typed["independent"], json::parse("[[false,true],[true,false]]"));
  sandbox.write("saved.json", typed["witness"].dump());
  EXPECT_EQ(explain("saved.json", 1), typed);
  EXPECT_THAT(sandbox.run("porcheck explain saved.json").out, HasSubstr("(before, waiting)"));
}

TEST_F(Explain, PointsAtEachMistakeInTheTextForm) {
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"ample busy: go", "i.txt:4:13: an ample operation must be enabled"},
           {"ample idel: go", "did you mean 'idle'"},
           {"ample idle, s7: go", "no automaton state 's7'"},
           {"idle -go-> idle", "another edge"},
           {"lost -go-> idle", "cannot be reached"},
           {"label busy: q", "no proposition 'q'"},
           {"label busy: {p", "expected '}'"},
           {"idle -go busy", "expected '->'"},
           {"lable busy: p", "did you mean 'label'"},
           {"s -{p}-> s", "also given"},
           {"version 2", "version 1"},
           {"ample idle: go\nample idle, s0: {}", "already has an ample set"}}) {
    sandbox.write("i.txt", "scheme v1\nltl <>p\nidle -go-> busy\n" + line);
    EXPECT_THAT(explain("i.txt", 2)["error"].get<std::string>(), HasSubstr(message)) << line;
  }
  sandbox.write("i.txt", "idle -go-> busy");
  EXPECT_EQ(explain("i.txt --scheme v1", 0)["stutter_equivalent"], true);
  EXPECT_EQ(explain("i.txt --scheme persistent", 0)["claim"], true);
}

TEST_F(Explain, GivesReasonsForAUsersOwnCondition) {
  sandbox.write("work/own.por",
                "extends persistent\ndef stuck(q: State) = no a: Op | a in enabled(q)\n"
                "condition Live: all q in reach({start}, reduced_program) | not stuck(q)\n");
  sandbox.write("work/i.txt", "scheme own.por\nx -a-> y\ny -b-> z\n");
  EXPECT_THAT(explain("work/i.txt", 0)["reasons"]["Live"].get<std::vector<std::string>>(),
              IsSupersetOf({"  by the path x -> y -> z", "stuck(z)"}));
}

TEST_F(Explain, ListsTheLegalAmpleSets) {
  EXPECT_EQ(explain("project/tutorial/exercise-1.txt --legal x0", 0)["legal"]["x0"],
            json::parse(R"([["a"],["a","c"]])"));
}

TEST_F(Explain, MarksTheExercises) {
  for (const auto& [number, answer, mark] : std::vector<std::array<std::string, 3>>{
           {"1", "ample x0: a\nample x1: b", "No legal reduction is smaller"},
           {"2", "ample dark: on\nample lit: off", "This instance refutes"},
           {"3", "ample before, sure: loop", "This instance refutes"}}) {
    const std::string exercise = slurp(project_file("tutorial/exercise-" + number + ".txt"));
    for (const bool answered : {false, true}) {
      sandbox.write("e.txt", exercise + (answered ? answer : ""));
      const Result result =
          sandbox.run(std::string("porcheck explain e.txt") + (number == "1" ? " --mark" : ""));
      if (number == "1") EXPECT_THAT(result.out, testing::Not(HasSubstr("x0")));
      EXPECT_EQ(result.out.find(mark) != std::string::npos, answered) << result.out << result.err;
    }
  }
}

// After each command of a console block come parts of its output; "..." marks a cut.
TEST_F(Explain, TutorialSaysWhatTheCommandsPrint) {
  sandbox.run("ln -s project/tutorial project/lecture project/models .");
  std::istringstream lines(slurp(project_file("docs/tutorial.md")));
  Result last{};
  std::size_t commands = 0;
  bool in_console = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_console = line == "```console";
    } else if (in_console && line.starts_with("$ ")) {
      last = sandbox.run(line.substr(2));
      EXPECT_LE(last.status, 1) << line << "\n" << last.err;
      ++commands;
    } else if (in_console && line != "...") {
      EXPECT_THAT(last.out, HasSubstr(line));
    }
  }
  EXPECT_GT(commands, 15U);
}

void try_all_selectors(const scheme::Scheme& scheme, scheme::Instance& instance, std::size_t cell,
                       std::optional<instance::ReducedSize>& least) {
  if (cell == instance.ample.size()) {
    if (!instance::judge(scheme, instance).meets_required) return;
    const instance::ReducedSize size = instance::reduced_size(scheme, instance, {});
    least = std::min(least.value_or(size), size);
    return;
  }
  const auto id = id_at<scheme::CellId>(cell);
  for (unsigned bits = 0; bits < 1U << instance.program.ops(); ++bits) {
    instance.ample[id] = bits;
    if ((instance.ample[id] & ~instance.program.enabled(instance.layout.state(id))).none())
      try_all_selectors(scheme, instance, cell + 1, least);
  }
}

TEST(SmallestReduction, IsTheLeastOfAllLegalOnes) {
  Random random(7);
  std::size_t reduced = 0;
  for (unsigned round = 0; round < 60; ++round) {
    scheme::Scheme scheme = scheme::load_scheme(random.pick({"v0", "v1", "offline"}));
    adjust_conditions(scheme, {random.pick({"C1", "C2", "C3"})}, {});
    const buchi::LetterAutomaton automaton = random_automaton(random, 2, 2);
    const std::size_t states = scheme.shape == scheme::SelectorShape::per_state ? 4 : 2;
    scheme::Instance instance(random_instance(random, states, 2, automaton).program, automaton,
                              scheme.shape);
    const instance::ReducedSize full = instance::reduced_size(scheme, instance, {});
    const scheme::Instance smallest = instance::smallest_reduction(scheme, instance).value();
    std::optional<instance::ReducedSize> least;
    try_all_selectors(scheme, instance, 0, least);
    EXPECT_TRUE(instance::judge(scheme, smallest).meets_required) << round;
    EXPECT_EQ(instance::reduced_size(scheme, smallest, {}), least) << round;
    reduced += least < full;
  }
  EXPECT_GT(reduced, 5U);
}

}  // namespace
}  // namespace porcheck::tests
