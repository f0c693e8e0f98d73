// Witnesses and typed instances of version 2.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/errors.hpp"
#include "helpers/process.hpp"
#include "instance/files/typed_instance.hpp"
#include "instance/judge/judge.hpp"

namespace porcheck::tests {
namespace {

Source sample(const std::string& name) {
  return {name, slurp(project_file("tests/formats/" + name))};
}

scheme::Scheme signature_scheme() { return scheme::read_scheme(sample("signature-2.por")); }

Json saved_again(const scheme::Scheme& scheme, const Json& witness) {
  return instance::witness_json(
      scheme, instance::instance_for(scheme, instance::read_witness({"w.json", witness.dump()})));
}

Json signature_witness() {
  const scheme::Scheme scheme = signature_scheme();
  return instance::witness_json(
      scheme, instance::instance_for(
                  scheme, instance::read_typed_instance(sample("instance-2-signature.txt"), {})));
}

TEST(SavedInstances, EachSampleIsWrittenAsItWasRead) {
  for (const char* name : {"witness-2.json", "witness-2-selector.json"}) {
    const Source source = sample(name);
    const instance::Witness witness = instance::read_witness(source);
    scheme::Scheme scheme = scheme::load_scheme(witness.scheme);
    adjust_conditions(scheme, witness.dropped, {});
    const scheme::Instance instance = instance::instance_for(scheme, witness);
    EXPECT_EQ(format_json(instance::witness_json(scheme, instance)), source.text);
    EXPECT_TRUE(instance::judge(scheme, instance).refutes()) << name;
  }
}

TEST(SavedInstances, HaveVersion1WhereThatHoldsThem) {
  const Json figure = Json::parse(sample("witness-1.json").text);
  EXPECT_EQ(saved_again(scheme::read_scheme({"s", "version 2\nextends v0"}), figure)["version"], 1);
  const Json selector = Json::parse(sample("witness-2-selector.json").text);
  const Json as_old = saved_again(scheme::load_scheme("persistent"), selector);
  EXPECT_EQ(as_old["version"], 1);
  EXPECT_EQ(as_old["ample"], selector["ample"]);
  EXPECT_FALSE(saved_again(scheme::load_scheme("branching"), as_old).contains("automaton"));
}

TEST(SavedInstances, CarrySortsPropositionsAndUnknownsOfEachShape) {
  const Json witness = signature_witness();
  EXPECT_EQ(witness["sorts"].dump(), R"({"Process":["one","two"]})");
  EXPECT_EQ(witness["program"]["labels"].dump(), "[0,1,2]");  // in the scheme's order
  EXPECT_EQ(witness["program"]["edges"].dump(), "[[0,0,0],[0,0,1],[0,1,2]]");
  EXPECT_EQ(nlohmann::json::parse(witness["unknowns"].dump()), nlohmann::json::parse(R"({
      "owner": [[0,0],[1,1],[2,1]], "turn": [[0,0],[1,0],[2,1]],
      "Before": [[0,1],[0,2]], "Seen": [[0],[2]]})"));
  EXPECT_EQ(saved_again(signature_scheme(), witness), witness);
  Json unnamed = witness;
  unnamed.erase("propositions");
  EXPECT_EQ(saved_again(signature_scheme(), unnamed), witness);
}

TEST(SavedInstances, MayHaveLabelsThatTheSchemeIgnores) {
  Json witness = Json::parse(sample("witness-2.json").text);
  witness["program"]["labels"] = {7, 0, 200, 7};
  EXPECT_EQ(saved_again(scheme::load_scheme("stubborn-deadlock"), witness)["program"],
            witness["program"]);
}

TEST(SavedInstances, AWitnessThatDoesNotFitIsRefusedWithCauseAndPlace) {
  const scheme::Scheme scheme = signature_scheme();
  const Json witness = signature_witness();
  for (const auto& [patch, message] : std::vector<std::pair<std::string, std::string>>{
           {R"({"unknowns": {"Seen": null}})", "w.json: the unknown 'Seen' of"},
           {R"({"unknowns": {"r": []}})", "unknowns.r: signature-2.por has no unknown 'r'"},
           {R"({"unknowns": []})", "unknowns: expected an object"},
           {R"({"unknowns": {"Before": [[0, 3]]}})", "unknowns.Before[0][1]: 3 is out of range"},
           {R"({"unknowns": {"Before": [[0]]}})", "unknowns.Before[0]: expected 2 values"},
           {R"({"unknowns": {"Before": [[1, 1]]}})", "unknowns.Before: this breaks an assumption"},
           {R"({"unknowns": {"owner": [[0, 0], [2, 0]]}})", "one value for rest, but has 0"},
           {R"({"unknowns": {"owner": [[0, 0], [0, 1]]}})", "one value for work, but has 2"},
           {R"({"sorts": null})", "the sort 'Process' of"},
           {R"({"sorts": {"Process": []}})", "sorts.Process: a sort has from 1"},
           {R"({"sorts": {"Process": ["x", "x"]}})", "'x' is listed twice"},
           {R"({"propositions": ["busy", "gone"]})", "the label of over has 'gone'"},
           {R"({"propositions": null, "program": {"labels": [0, 4, 0]}})", "program.labels[1]"},
           {R"({"ample": [[[0]], [[]], [[]]]})", "has no selector"},
           {R"({"version": 3})", "up to version 2"}}) {
    Json changed = witness;
    changed.merge_patch(Json::parse(patch));
    EXPECT_THAT(refusal([&] { saved_again(scheme, changed); }), testing::HasSubstr(message));
  }
  Json branching = Json::parse(sample("witness-2.json").text);
  const auto under = [&](const char* name) {
    return refusal([&] { saved_again(scheme::load_scheme(name), branching); });
  };
  EXPECT_THAT(under("reachability-game"), testing::HasSubstr("program.edges[5]: this operation"));
  EXPECT_THAT(under("v1"), testing::HasSubstr("add the field \"automaton\""));
  branching["program"]["edges"].erase(5);
  EXPECT_THAT(under("branching"), testing::HasSubstr("expected the field \"ample\""));
}

TEST(SavedInstances, ATypedOneIsRefusedAtItsMistake) {
  const scheme::Scheme scheme = scheme::load_scheme("reachability-game");
  const auto refusal_of = [&](const std::string& text) {
    return refusal([&] {
      instance::instance_for(scheme, instance::read_typed_instance({"i.txt", text}, {}));
    });
  };
  const std::string start = "version 2\nx -go-> y\nunknown A1:\nunknown Goal: y\n";
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"unknown r(x): go", "(accepted)"},
           {"", "add a line 'unknown r: ...'"},
           {"unknown r(x): og", "i.txt:5:15: there is no Op 'og'"},
           {"unknown r(x, y): go", "i.txt:5:10: expected 1 value (State), found 2"},
           {"unknown r: go", "expected 2 values (State * Op)"},
           {"unknown r(x: go", "expected ')'"},
           {"unknown r(x): {go} go", "i.txt:5:15: expected a name"},
           {"unknown r(x): ((((go))))", "expected a name"},
           {"unknown r(x): go\nunknown r(x):", "i.txt:6:9: this is already given"},
           {"unknown r:\nunknown Goal(x): y", "'Goal' has no parameters"},
           {"unknown R(x): go", "i.txt:5:9: reachability-game has no unknown 'R'"},
           {"operations go well-done", "i.txt:5:19: expected a name, and a name has no '-'"},
           {"unknown r(x): go\u00a0go", "the word here has a no-break space"},
           {"sort Process: one", "has no sort 'Process'"},
           {"x -go-> x", "i.txt:5:4: this operation already has another edge"},
           {"version 1", "must come first"}}) {
    EXPECT_THAT(refusal_of(start + line), testing::HasSubstr(message)) << line;
  }
  EXPECT_EQ(refusal([] {
              instance::read_witness({"w.json", " \n"});
            }),
            "w.json: the file is empty");
  EXPECT_THAT(refusal_of("x -go-> y\nunknown A1: go"), testing::HasSubstr("needs 'version 2'"));
  EXPECT_EQ(instance::read_typed_instance({"i.txt", "f(x) -go-> y"}, {}).instance.state_names.at(0),
            "f(x)");
}

}  // namespace
}  // namespace porcheck::tests
