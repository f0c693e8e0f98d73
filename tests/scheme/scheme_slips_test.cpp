// A slip in a scheme file takes effect or is named, and no report contradicts itself.
#include <gmock/gmock.h>

#include "helpers/json_output.hpp"
#include "scheme/scheme.hpp"
#include "support/shipped.hpp"

namespace porcheck::tests {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

std::vector<std::string> warnings_of(const std::string& text) {
  return scheme::read_scheme({"my.por", text}).warnings;
}

TEST(Warnings, NameAnUnusedDefinitionAndWhatWasMeant) {
  for (const auto& [text, meant] : {std::pair{"fully_expandd = Node * Node", "fully_expanded"},
                                    {"FullyExpanded = Node * Node", "fully_expanded"},
                                    {"c2 = true", "C2"},
                                    {"CO = true", "C0"},
                                    {"independant(a: Op, b: Op) = true", "independent"},
                                    {"exercized = true", "exercised"},
                                    {"enabeld(q: State) = Op", "enabled"}}) {
    EXPECT_THAT(warnings_of(std::string("extends v1\ndef ") + text),
                ElementsAre(AllOf(HasSubstr("my.por:2: nothing uses"),
                                  HasSubstr(std::string("did you mean '") + meant + "'"))));
  }
  EXPECT_THAT(warnings_of("extends v1 def inner = true def outer = inner"),
              ElementsAre(HasSubstr("such as 'outer', use 'inner'"), HasSubstr("'outer'")));
  EXPECT_THAT(warnings_of("extends v1 def x = true condition X: all x: Op | x = x"),
              ElementsAre(HasSubstr("nothing uses the definition 'x'")));
  for (const char* text : {"fully_expanded = State * State", "invisible(a: Op) = true"}) {
    EXPECT_THAT(warnings_of(std::string("extends persistent def ") + text),
                ElementsAre(AllOf(HasSubstr("nothing uses"), Not(HasSubstr("did you mean")))));
  }
}

TEST(Warnings, NameWhatThePreludeGoesOnUsing) {
  for (const auto& [text, user] : {std::pair{"def commutes(a: Op, b: Op) = true", "'independent'"},
                                   {"def full = Node * Node", "'reduced'"},
                                   {"def reduced = full - full", "'reduced_nonempty'"},
                                   {"def accepting = Node", "'nonempty'"},
                                   {"def reachable = Node", "'prunes'"},
                                   {"def reduced_nonempty = true", "the report"},
                                   {"condition prunes: true", "'exercised'"},
                                   {"def enabled(q: State) = Op", "'commutes'"},
                                   {"def kept = true", "'reduced'"}}) {
    std::vector<std::string> warnings = warnings_of(std::string("extends v1 ") + text);
    // The claim itself reads this name, and so no longer reads `keep`.
    if (std::string_view(text).starts_with("def reduced ")) {
      ASSERT_THAT(warnings, ElementsAre(HasSubstr("does not depend on 'keep'"), testing::_));
      warnings.erase(warnings.begin());
    }
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("hides"), HasSubstr(user))));
  }
}

TEST(Warnings, NameAConditionOrSelectorThatIsMissed) {
  EXPECT_THAT(warnings_of("extends v1 condition c2: true"),
              ElementsAre(HasSubstr("does not replace 'C2'")));
  EXPECT_THAT(warnings_of("extends v1 def amp(q: State, s: AutomatonState) = enabled(q)"),
              ElementsAre(HasSubstr("replaces the selector")));
}

TEST(Warnings, SpareWhatTakesEffect) {
  for (const std::string& name : shipped_names(Shelf::schemes))
    EXPECT_THAT(scheme::load_scheme(name).warnings, IsEmpty()) << name;
  for (const char* text :
       {"drop C3 drop C3dfs", "def C2 = true", "def fully_expanded = Node * Node",
        "def independent(a: Op, b: Op) = true", "def helper = true def exercised = helper",
        "def commutes(a: Op, b: Op) = true def independent(a: Op, b: Op) = commutes(a, b)",
        "def Kind = Op def f(x: Kind) = true optional condition X: all a: Op | f(a)"}) {
    EXPECT_THAT(warnings_of(std::string("extends v1 ") + text), IsEmpty()) << text;
  }
}

class Slips : public testing::Test {
 protected:
  std::string check(const std::string& text, const std::string& options = "") {
    sandbox.write("s.por", text);
    return "porcheck check --scheme s.por --automaton b4 " + options;
  }
  json run(const std::string& command, int status) {
    return json_output(sandbox, command + " --json", status);
  }
  Sandbox sandbox;
};

TEST_F(Slips, ADefinitionReplacesAnInheritedCondition) {
  const json dropped = run(check("extends v1", "--drop C2"), 1)["witness"]["program"];
  sandbox.write("middle.por", "extends v1 def C2 = true");
  for (const char* text : {"extends v1 def C2 = true", "extends \"middle.por\""}) {
    const json answer = run(check(text), 1);
    EXPECT_EQ(answer["witness"]["program"], dropped);
    EXPECT_EQ(answer["judgement"]["conditions"]["C2"], true);
    EXPECT_EQ(answer["warnings"], json::array());
  }
  EXPECT_EQ(run(check("extends \"middle.por\" def C2 = false"), 0)["vacuous"], true);
  run(check("extends \"middle.por\" def C2 = false", "--drop C2"), 1);
  run(check("extends v1 def C2 = false drop C2"), 1);
  EXPECT_EQ(run(check("extends v1 def C3dfs = false", "--drop C2"),
                1)["judgement"]["optional_conditions"]["C3dfs"],
            false);
  for (const std::string other : {"C2(q: State) = false", "C2 = Op"}) {
    const json answer = run(check("extends v1 def " + other), 1);
    EXPECT_FALSE(answer["judgement"]["conditions"].contains("C2"));
    EXPECT_THAT(answer["warnings"].at(0), HasSubstr("removes the condition C2"));
  }
}

TEST_F(Slips, AConditionReplacesAnInheritedDefinition) {
  sandbox.write("base.por", "extends v1 def strict = true condition C2: not strict");
  EXPECT_EQ(run(check("extends \"base.por\""), 0)["vacuous"], true);
  run(check("extends \"base.por\" optional condition strict: false"), 1);
}

TEST_F(Slips, AreNamedInEveryAnswer) {
  sandbox.write("base.por", "extends v1\ndef fully_expandd = Node * Node");
  const std::string command = check("extends \"base.por\"");
  const std::string explain =
      "porcheck explain project/tests/formats/witness-1.json --scheme s.por";
  for (const auto& [line, status] : {std::pair{command, 0},
                                     {command + " --timeout 1e-9", 3},
                                     {command + " --shard 1/2 --out r", 3},
                                     {command + " --shard 2/2 --out r", 3},
                                     {"porcheck merge r", 0},
                                     {explain, 0}}) {
    SCOPED_TRACE(line);
    const json warnings = run(line, status)["warnings"];
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_THAT(warnings[0], HasSubstr("base.por:2: nothing uses the definition 'fully_expandd'"));
    const Result text = sandbox.run(line);
    EXPECT_THAT(text.out, HasSubstr(warnings[0].get<std::string>()));
    EXPECT_THAT(text.err, HasSubstr(warnings[0].get<std::string>()));
  }
}

TEST_F(Slips, TheListOfWarningsIsAlwaysThere) {
  for (const char* arguments :
       {"check --proviso stack --states 2", "check --algorithm ample --automaton b4 --edges 1",
        "explain project/tests/formats/witness-1.json", "merge project/tests/formats/shard-1.json",
        "explain project/tests/formats/witness-1-graph.json",
        "explain project/tests/formats/witness-1-network.json"}) {
    const Result result = sandbox.run(std::string("porcheck ") + arguments + " --json");
    EXPECT_EQ(json::parse(result.out)["warnings"], json::array()) << arguments;
  }
  EXPECT_THAT(run("porcheck check --scheme v1 --ltl 'X p'", 1)["warnings"].at(0),
              HasSubstr("not stutter-invariant"));
}

TEST_F(Slips, TheLassosAreThoseOfTheClaimsOwnProducts) {
  for (const std::string own : {"def reduced = full - full", "def full = Node * Node"}) {
    SCOPED_TRACE(own);
    const std::string command = check("extends v1 " + own, "--html page.html");
    const json answer = run(command, 1);
    EXPECT_EQ(answer["judgement"]["full_nonempty"], true);
    EXPECT_EQ(answer["judgement"]["reduced_nonempty"], false);
    EXPECT_EQ(answer["judgement"]["full_lasso"]["loop"][0]["kept"], false);
    EXPECT_FALSE(answer.contains("algorithms"));
    EXPECT_THAT(sandbox.run(command).out, HasSubstr("The reduced product has no accepting lasso"));
    EXPECT_THAT(sandbox.read("page.html"), HasSubstr("The accepting lasso that is lost"));
  }
  const std::string explain =
      "porcheck explain project/tests/formats/witness-1.json --scheme s.por";
  sandbox.write("s.por", "extends v0 def reduced = full");
  EXPECT_EQ(run(explain, 0)["reduced_nonempty"], true);
  sandbox.write("s.por",
                "extends v0 def reduced = full claim full_nonempty implies reduced_nonempty");
  EXPECT_EQ(json::parse(sandbox.run(explain + " --json").out)["reduced_nonempty"], false);
  const Result other =
      sandbox.run(check("extends v1 def nonempty(G: set Node * Node) = G = full drop C2 drop C3"));
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, Not(HasSubstr(" product has an accepting lasso:")));
  EXPECT_THAT(other.out, Not(HasSubstr(" product has no accepting lasso")));
}

TEST_F(Slips, AlgorithmsAreTriedOnlyOnSetsThatTheyCouldBeOffered) {
  const auto has_table = [&](const std::string& options) {
    const std::string command = "porcheck check --states 4 --ops 3 " + options;
    const bool in_json = run(command, 1).contains("algorithms");
    EXPECT_EQ(sandbox.run(command).out.find("finds it") != std::string::npos, in_json);
    return in_json;
  };
  EXPECT_TRUE(has_table("--scheme v0 --automaton b1"));
  EXPECT_TRUE(has_table("--scheme v1 --automaton b4 --drop C3"));
  EXPECT_TRUE(has_table("--scheme lecture --automaton b3 --drop A4"));
  for (const std::string condition : {"C0", "C1", "C2"})
    EXPECT_FALSE(has_table("--scheme v1 --automaton b4 --drop " + condition)) << condition;
  EXPECT_FALSE(has_table("--scheme lecture-weak-dependency --automaton b3"));
  for (const char* text : {"extends v1 condition C2: true", "extends v1 claim not prunes",
                           "extends v1 claim not full_nonempty"}) {
    sandbox.write("s.por", text);
    EXPECT_FALSE(has_table("--scheme s.por --automaton b4")) << text;
  }
}

}  // namespace
}  // namespace porcheck::tests
