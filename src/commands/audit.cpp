#include "trials/audit.hpp"

#include <filesystem>

#include "buchi/formats/properties.hpp"
#include "commands/automaton_input.hpp"
#include "commands/limits.hpp"
#include "os/output.hpp"
#include "promela/claims/given_claims.hpp"
#include "report/audit_report.hpp"
#include "scheme/instance.hpp"
#include "support/reading.hpp"

namespace porcheck::cli {
namespace {

namespace fs = std::filesystem;
using search::Trust;

std::string for_shell(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-./=+,:").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string{c};
  return quoted + "'";
}

std::optional<std::string> mend_for(const search::Audit& audit, const Arguments& arguments,
                                    bool is_model) {
  if (audit.trust == Trust::safe) return std::nullopt;
  const fs::path file = arguments.text("MODEL").value();
  std::string given = for_shell(file);
  for (const char* option : {"-D", "-I"}) {
    for (const std::string& value : arguments.all(option))
      given += fmt::format(" {} {}", option, for_shell(value));
  }
  if (!audit.has_normal_form) {
    return is_model ? fmt::format("porcheck verify {}  # or {}compile pan with -DNOREDUCE", given,
                                  audit.merges_states ? "run spin -a -o3, and " : "")
                    : "cc -DNOREDUCE -o pan pan.c";
  }
  const fs::path mended = file.parent_path() / (file.stem().string() + "_safe.pml");
  return fmt::format("porcheck normalize {} --to {} > {}", given, is_model ? "model" : "never",
                     for_shell(file == "-" ? "safe.pml" : mended));
}

// A claim may well be named like its model.
void write_unless_input(const fs::path& file, const std::string& content,
                        const promela::Input& input, const Stop& stop) {
  if (std::error_code ignored; fs::equivalent(file, input.source.name, ignored))
    throw InputError(
        fmt::format("{} is the model itself; give --out another folder", file.string()));
  write_file(file, content, stop);
}

std::optional<search::AuditBounds> bounds_from(const Arguments& arguments) {
  if (!arguments.has("--states") && !arguments.has("--ops")) return std::nullopt;
  return {{arguments.number("--states", 1, scheme::max_states).value_or(3),
           arguments.number("--ops", 1, scheme::max_ops).value_or(2)}};
}

// An automaton in another format is judged as the never claim that `convert` makes of it.
promela::Input as_promela(promela::Input input) {
  if (buchi::is_promela(input.source)) return input;
  std::vector<buchi::NeverClaim> claims;
  for (const buchi::Automaton& automaton : buchi::read_automata(input.source))
    claims.push_back(as_never_claim(automaton));
  warn(fmt::format("note: {} is judged as the never claim that `convert --to never` writes",
                   input.source.name));
  input.source.text = write_never_claims(claims, buchi::ClaimStyle::compact);
  return input;
}

Exit run_audit(const Arguments& arguments) {
  const buchi::Budget budget = budget_from(arguments);
  const auto bounds = bounds_from(arguments);
  const promela::Input input = promela_input(
      read_source(arguments.text(arguments.one_of({"MODEL"})).value(), budget.stop), arguments);
  const std::optional<promela::Model> model = model_in(input, budget.stop);
  std::vector<report::AuditEntry> entries;
  bool all_saved = true;
  const auto add = [&](search::Audit audit) {
    report::AuditEntry entry{std::move(audit)};
    entry.mend = mend_for(entry.audit, arguments, model.has_value());
    const auto& content =
        entry.audit.fooling_model ? entry.audit.fooling_model : entry.audit.witness;
    if (const auto folder = arguments.text("--out"); folder && content) {
      const fs::path file =
          fs::path(*folder) / (entry.audit.name + (entry.audit.fooling_model ? ".pml" : ".json"));
      if (saved([&] { write_unless_input(file, *content, input, budget.stop); })) entry.file = file;
      all_saved = all_saved && entry.file;
    }
    if (!arguments.has("--json")) print(report::audit_text(entry), budget.stop);
    entries.push_back(std::move(entry));
  };
  if (model) {
    for (const promela::NamedClaim& claim : model->claims) {
      for (const std::string& note : claim.notes) warn("note: " + note);
      add(search::audit(*model, claim, bounds, budget));
    }
  } else {
    std::size_t unnamed = 0;
    for (promela::ModelClaim& claim : read_bare_claims(as_promela(input), budget.stop)) {
      if (claim.claim.name.empty()) claim.claim.name = fmt::format("never_{}", unnamed++);
      add(search::audit(claim, bounds, budget));
    }
  }
  if (arguments.has("--json")) {
    print(report::audit_json(entries), budget.stop);
  } else if (entries.empty()) {
    print("The model has no claim.\n", budget.stop);
  }
  const Trust trust = report::overall_trust(entries);
  return !all_saved                  ? Exit::bad_input
         : trust == Trust::unsafe    ? Exit::refuted
         : trust == Trust::undecided ? Exit::undecided
                                     : Exit::holds;
}

}  // namespace

Command audit_command() {
  return {
      "audit",
      "Say for each claim of a model whether Spin's reduction can be trusted with it",
      "audit models/siegel.pml",
      {{"MODEL", "FILE", "A Promela model, or never claims or automata alone"},
       define_option(),
       include_option(),
       {"--out", "DIR", "For each unsafe claim, save a model that fools Spin as DIR/NAME.pml"},
       {"--states", "N", "Search programs of up to N states (default: 3, and 4 if that is quick)"},
       {"--ops", "N", "And up to N operations (default: 2, and 3 if that is quick)"},
       budget_option(),
       timeout_option(),
       json_option()},
      run_audit};
}

}  // namespace porcheck::cli
