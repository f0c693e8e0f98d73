// A scheme or an instance past a limit is refused, and a stop ends the reading of one within it.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "helpers/errors.hpp"
#include "helpers/process.hpp"
#include "instance/files/fitting.hpp"
#include "instance/files/typed_instance.hpp"
#include "instance/files/witness.hpp"
#include "scheme/language/loading.hpp"
#include "weaken/derive.hpp"

namespace porcheck::tests {
namespace {

using testing::HasSubstr;

std::string numbered_lines(std::size_t count, const std::string& pattern) {
  std::string text;
  for (std::size_t number = 0; number < count; ++number)
    text += fmt::format(fmt::runtime(pattern), number) + "\n";
  return text;
}

Source stubborn_with(const std::string& text) {
  return {"large.por", "version 2 extends stubborn-deadlock\n" + text};
}

std::string witness_with(const std::string& unknowns) {
  return R"({"format": "porcheck-witness", "version": 2, "scheme": "stubborn-deadlock", "program":
    {"initial": 0, "labels": [0], "operations": ["a"], "edges": [[0, 0, 0]]}, "unknowns": {)" +
         unknowns + "}}";
}

TEST(LargeInputs, AreRefusedPastAStatedLimit) {
  const auto of_scheme = [](const std::string& text) {
    return refusal([&] { scheme::read_scheme(stubborn_with(text)); });
  };
  for (const char* line : {"condition C{}: true", "unknown U{}: set State", "def d{} = true"})
    EXPECT_THAT(of_scheme(numbered_lines(4096, line)), HasSubstr("limit of 4096 declarations"));
  EXPECT_THAT(of_scheme(std::string(std::size_t{4} << 20U, ' ')), HasSubstr("limit of 4 MiB"));
  EXPECT_THAT(of_scheme("def f(" + numbered_lines(64, "x{}: Op,") + "y: Op) = true"),
              HasSubstr("limit of 64 parameters"));

  const auto of_weaken = [](const std::string& text) {
    const Source source = stubborn_with(text);
    return refusal([&] { weaken::derive(source, scheme::read_scheme(source), {}); });
  };
  EXPECT_THAT(of_weaken(numbered_lines(127, "condition C{}: true")),
              HasSubstr("limit for weaken is 128"));
  EXPECT_THAT(of_weaken("assume true" + repeated(" and true", 8000)), HasSubstr("limit of 64 KiB"));

  const auto of_witness = [](const std::string& unknowns) {
    return refusal([&] { instance::read_witness({"large.json", witness_with(unknowns)}); });
  };
  EXPECT_THAT(of_witness(std::string(2'000'000, ',')), HasSubstr("limit of 2000000 items"));
  EXPECT_THAT(of_witness(numbered_lines(5000, "\"U{}\": [],") + "\"r\": []"),
              HasSubstr("limit of 5000 fields"));
}

TEST(LargeInputs, AreNeitherEnumeratedNorListedPastAStatedLimit) {
  const Sandbox sandbox;
  sandbox.write(
      "large.por",
      stubborn_with(numbered_lines(300, "unknown U{}: set State * State * State * State * State") +
                    "drop D2w")
          .text);
  const std::string check = "porcheck check --scheme large.por --min-states 2 --ops 1 ";
  EXPECT_THAT(sandbox.run(check + "--engine enum").out, HasSubstr("limit of 8192 entries"));
  EXPECT_THAT(sandbox.run(check + "--all 2 --json").err, HasSubstr("the limit is 256 conditions"));
}

TEST(LargeInputs, MayRepeatATuple) {
  const instance::Witness witness = instance::read_witness(
      {"large.json", witness_with("\"r\": [" + repeated("[0, 0], ", 70'000) + "[0, 0]]")});
  EXPECT_THAT(instance::fit_to(scheme::load_scheme("stubborn-deadlock"), witness, {}).unknowns[{}],
              testing::ElementsAre(true));
}

TEST(LargeInputs, AreNotReadOnAfterAStop) {
  const std::atomic<bool> interrupted = true;
  const Stop stop{.interrupted = &interrupted};
  for (const std::string& text :
       {"assume true" + repeated(" and true", 5000), numbered_lines(20, "def unused{} = true")})
    EXPECT_THROW(scheme::read_scheme(stubborn_with(text), stop), LimitReached);
  const std::string tuples = "version 2\ns0 -a-> s0\nunknown r:" + repeated(" (s0, a)", 5000);
  for (const std::string& text : {repeated("s0 -a-> s0\n", 5000), tuples})
    EXPECT_THROW(instance::read_typed_instance({"large.txt", text}, stop), LimitReached);
  EXPECT_THROW(instance::fit_to(scheme::load_scheme("stubborn-deadlock"),
                                instance::read_typed_instance({"large.txt", tuples}, {}), stop),
               LimitReached);
}

}  // namespace
}  // namespace porcheck::tests
