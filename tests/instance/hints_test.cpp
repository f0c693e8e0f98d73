// Hints and marks at the edges: on instances too large for a search, and on empty automata.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "helpers/json_output.hpp"
#include "helpers/random.hpp"
#include "instance/files/fitting.hpp"
#include "instance/files/typed_instance.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::tests {
namespace {

// The states from which a second operation skips ahead.
constexpr std::array<std::size_t, 2> forks{0, 31};

// A chain of just over 32 states, whose forks have a random ample set.
std::string long_system(Random& random) {
  const std::size_t last = random.between(33, 35);
  std::string text;
  for (std::size_t state = 0; state < last; ++state)
    text += fmt::format("s{} -a-> s{}\n", state, state + 1);
  for (const std::size_t fork : forks) {
    text += fmt::format("s{} -b-> s{}\n", fork, fork + 2);
    if (random.chance(50)) text += fmt::format("label s{}: p\n", fork + 1);
    text += fmt::format("ample s{}: {}\n", fork, random.pick({"a", "b", "b", "a b"}));
  }
  return text + fmt::format("label s{}: q\n", last);
}

bool is_legal_in(const scheme::Scheme& scheme, const scheme::Instance& instance) {
  scheme::Evaluator evaluator(scheme.logic, instance);
  return std::ranges::all_of(scheme.conditions, [&](const scheme::Condition& condition) {
    return evaluator.holds(condition.formula);
  });
}

// The states and steps of the reduced chain. All of its steps lead forwards.
std::pair<std::size_t, std::size_t> reached_in_chain(const scheme::Instance& instance) {
  std::set<scheme::StateId> reached{instance.program.initial};
  std::size_t steps = 0;
  for (const auto& [source, op, target] : instance.program.edges()) {
    if (!reached.contains(source) || !instance.is_ample(instance.layout.cell(source, {}), op))
      continue;
    reached.insert(target);
    ++steps;
  }
  return {reached.size(), steps};
}

TEST(LargeInstances, GetTheHintsAndMarksOfThePlainEvaluator) {
  const Source source{"same.por",
                      "version 2\nselector amp(q: State)\nkeep q -a-> q2 if a in amp(q)\n"
                      "condition Moves: all q: State | enabled(q) != {} implies amp(q) != {}\n"
                      "condition Same: stutter_included(program, reduced_program)\n"
                      "claim stutter_included(program, reduced_program)\n"};
  const scheme::Scheme scheme = scheme::read_scheme(source);
  const Sandbox sandbox;
  sandbox.write(source.name, source.text);
  const std::string explain = "porcheck explain long.txt --scheme same.por ";
  std::size_t illegal_choices = 0;
  for (unsigned seed = 0; seed < rounds(6); ++seed) {
    Random random(seed);
    const std::string text = long_system(random);
    SCOPED_TRACE(text);
    sandbox.write("long.txt", text);
    const scheme::Instance given =
        instance::fit_to(scheme, instance::read_typed_instance({"long.txt", text}, {}), {});
    // `Moves` leaves a choice only in the forks.
    auto least = std::pair{SIZE_MAX, SIZE_MAX};
    std::size_t legal_at_start = 0;
    for (const unsigned first : {1U, 2U, 3U}) {
      for (const unsigned second : {1U, 2U, 3U}) {
        scheme::Instance tried = given;
        tried.ample[id_at<scheme::CellId>(forks[0])] = first;
        tried.ample[id_at<scheme::CellId>(forks[1])] = second;
        const bool is_legal = is_legal_in(scheme, tried);
        if (is_legal) least = std::min(least, reached_in_chain(tried));
        if (second == 3) ++(is_legal ? legal_at_start : illegal_choices);
      }
    }
    const nlohmann::json hints = json_output(sandbox, explain + "--smallest --legal s0 --json", 0);
    EXPECT_EQ(hints["legal"]["s0"].size(), legal_at_start);
    EXPECT_EQ(hints["smallest"]["size"],
              nlohmann::json({{"states", least.first}, {"steps", least.second}}));
    EXPECT_EQ(sandbox.run(explain + "--mark").status,
              is_legal_in(scheme, given) && reached_in_chain(given) == least ? 0 : 1);
  }
  EXPECT_GT(illegal_choices, 0U);
}

class EmptyAutomata : public testing::Test {
 protected:
  EmptyAutomata() {
    const auto write = [&](const char* name, const char* states, const char* body) {
      sandbox.write(name, fmt::format("HOA: v1\n{}\nAP: 1 \"p\"\nAcceptance: 1 Inf(0)\n"
                                      "--BODY--\n{}\n--END--\n",
                                      states, body));
    };
    write("no-states.hoa", "States: 0", "");
    write("no-initial.hoa", "States: 1", "State: 0 {0} [t] 0");
    write("no-cycle.hoa", "States: 2 Start: 0", "State: 0 {0} [t] 1 State: 1 [t] 1");
  }
  Sandbox sandbox;
};

TEST_F(EmptyAutomata, GetAnAnswerFromEachCommand) {
  sandbox.write("pick.por",
                "version 2 unknown f: AutomatonState keep q -a-> q2 if false\n"
                "claim f in initial_states");
  for (const std::string name : {"no-states.hoa", "no-initial.hoa", "no-cycle.hoa"}) {
    SCOPED_TRACE(name);
    const auto status = [&](const std::string& command) {
      return sandbox.run(fmt::format("porcheck {} --automaton {}", command, name)).status;
    };
    EXPECT_EQ(status("check --scheme pick.por --out found"), 1);
    EXPECT_EQ(sandbox.run("porcheck explain found/witness.json").status, 1);
    EXPECT_EQ(status("check --scheme pick.por --engine enum"), 1);
    EXPECT_EQ(status("weaken --scheme v1 --states 1"), 0);
    EXPECT_EQ(status("check --algorithm ample --processes 1 --locations 1"), 0);
    for (const char* way : {"", "--no-symmetry", "--engine enum"}) {
      const std::string command = "porcheck check --scheme v0 --states 2 --ops 1 --json";
      EXPECT_EQ(json_output(sandbox, fmt::format("{} --automaton {} {}", command, name, way),
                            0)["vacuous"],
                true);
    }
    sandbox.write("square.txt",
                  "s0 -a-> s1\ns0 -b-> s2\ns1 -b-> s3\ns2 -a-> s3\nautomaton " + name);
    EXPECT_EQ(sandbox.run("porcheck explain square.txt --scheme v1 --smallest").status, 0);
    // The program can be reduced, whatever the automaton is.
    EXPECT_EQ(sandbox.run("porcheck explain square.txt --scheme offline --mark").status, 1);
  }
}

}  // namespace
}  // namespace porcheck::tests
