// Steps that Spin's reduction wrongly takes for private, against the real Spin.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <iostream>
#include <nlohmann/json.hpp>
#include <regex>

#include "helpers/racing_model.hpp"
#include "helpers/spin.hpp"
#include "promela/claims/spin_steps.hpp"
#include "trials/audit.hpp"

namespace porcheck::tests {
namespace {

using testing::HasSubstr;

// `pan -d` lists each transition under its proctype, with L where its process may run alone.
std::size_t compare_with_table(const promela::Model& model, const Pan& pan, bool with_cycles) {
  const promela::Program program = build_program(model);
  std::set<promela::RemoteLabelId> labels;
  for (const promela::RemoteLabelId id : model.remote_labels.keys()) labels.insert(id);
  const promela::SpinSteps steps(program, labels);
  const std::regex local_step(R"(\s*state\s+(\d+) .*\[....L\].*)");
  std::istringstream table(pan.output(with_cycles ? "-a -d" : "-d"));
  std::string proctype;
  std::size_t compared = 0;
  for (std::string line; std::getline(table, line);) {
    if (!line.starts_with('\t')) proctype = line.substr(line.find(' ') + 1);
    std::smatch match;
    if (!std::regex_match(line, match, local_step)) continue;
    for (const promela::LocationId id : program.locations.keys()) {
      const promela::Location& location = program.locations[id];
      const promela::Proctype& type = model.proctypes[location.proctype];
      if (type.role != promela::Proctype::Role::process || type.name != proctype ||
          location.number != std::stoul(match[1]))
        continue;
      EXPECT_TRUE(steps.may_run_alone(id, with_cycles)) << proctype << line;
      ++compared;
    }
  }
  return compared;
}

// The words after "though it", without names.
std::string kind_of(const std::string& reason) {
  const std::size_t start = reason.find("though it ");
  if (start == std::string::npos) return reason.substr(0, reason.find(" at "));
  return std::regex_replace(reason.substr(start + 10), std::regex(R"(\w+@\w+)"), "a label");
}

TEST(AgreesWithSpin, OnClaimsThatAStepAheadWouldChange) {
  const Sandbox sandbox;
  std::map<std::string, std::size_t> losses;
  std::size_t safe = 0;
  std::size_t safe_with_label = 0;
  std::size_t doubted = 0;
  std::size_t mended = 0;
  std::size_t local_steps = 0;
  for (unsigned seed = 0; seed < rounds(40) && !HasFailure(); ++seed) {
    Random random(seed);
    const ModelWithClaims written = random_racing_model(random, 10);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, written.text));
    sandbox.write("m.pml", written.text);
    // Spin refuses a `goto` to the label of a d_step.
    if (sandbox.run("spin -a m.pml").out.find("jump into d_step") != std::string::npos) continue;
    const promela::Model model = promela::parse_model({{"m.pml", written.text}});
    const Pan full(sandbox, "m.pml", false);
    const Pan reduced(sandbox, "m.pml", true);
    for (const bool with_cycles : {false, true})
      local_steps += compare_with_table(model, reduced, with_cycles);
    std::vector<std::pair<std::string, std::string>> lost;
    for (const promela::NamedClaim& named : model.claims) {
      const promela::ModelClaim claim =
          read_claim(model, named, promela::Translator::spin_if_possible, {});
      const trials::Audit audit = trials::audit(claim, trials::AuditBounds{1, 1}, {});
      const bool is_safe = audit.trust == trials::Trust::safe;
      ++(is_safe ? safe : doubted);
      for (const std::string& name : audit.propositions)
        safe_with_label += is_safe && name.ends_with("@L") ? 1 : 0;
      for (const std::string flags : {"-a", ""}) {
        if (full.finds_error(named.name, flags) == reduced.finds_error(named.name, flags)) continue;
        EXPECT_FALSE(is_safe) << named.name << " " << flags;
        ++losses[kind_of(audit.reason)];
        lost.emplace_back(named.name, flags);
      }
    }
    if (lost.empty()) continue;
    const Result converted = sandbox.run("porcheck normalize m.pml --to model");
    if (converted.err.find("Spin merges the statement") != std::string::npos) continue;
    ASSERT_EQ(converted.status, 0) << converted.err;
    SCOPED_TRACE(converted.out);
    sandbox.write("safe.pml", converted.out);
    const Pan mended_pan(sandbox, "safe.pml", true);
    for (const std::string& name : written.names)
      EXPECT_EQ(mended_pan.finds_error(name), full.finds_error(name)) << name;
    for (const auto& [name, flags] : lost) EXPECT_TRUE(mended_pan.finds_error(name, flags)) << name;
    EXPECT_EQ(sandbox.run("porcheck audit safe.pml").status, 0);
    ++mended;
  }
  std::cout << safe << " safe (" << safe_with_label << " with a label), " << doubted << " not; "
            << mended << " models mended; " << local_steps << " local steps\n";
  for (const auto& [kind, count] : losses) std::cout << count << " lost: " << kind << "\n";
  EXPECT_GT(safe_with_label, rounds(40));
  EXPECT_GT(local_steps, rounds(200));
  EXPECT_GE(mended, rounds(5));
  EXPECT_GE(losses.size(), 3U);
}

// Each file is a model on which Spin misses a violation. Its first line has words of the reason.
TEST(AgreesWithSpin, OnEachKindOfOverlookedStep) {
  const Sandbox sandbox;
  std::size_t models = 0;
  for (const auto& file : std::filesystem::directory_iterator(project_file("models/overlooked"))) {
    const std::string text = slurp(file.path());
    SCOPED_TRACE(text);
    sandbox.write("m.pml", text);
    const Result audit = sandbox.run("porcheck audit m.pml --json");
    const nlohmann::json claim = nlohmann::json::parse(audit.out)["claims"][0];
    EXPECT_EQ(audit.status, 1);
    EXPECT_EQ(claim["model_affected"], true);
    const std::size_t effect = std::string_view("/* The step ").size();
    EXPECT_THAT(claim["reason"].get<std::string>(),
                HasSubstr(text.substr(effect, text.find(". */") - effect)));
    ASSERT_EQ(sandbox.run(claim["mend"]).status, 0);
    EXPECT_TRUE(Pan(sandbox, "m_safe.pml", true).finds_error("p", ""));
    EXPECT_THAT(sandbox.run("porcheck audit m_safe.pml").out, HasSubstr("p is safe"));
    ++models;
  }
  EXPECT_GT(models, 0U);
}

}  // namespace
}  // namespace porcheck::tests
