#include "commands/audit.hpp"

#include <filesystem>

#include "buchi/formats/properties.hpp"
#include "commands/automaton_input.hpp"
#include "commands/model_options.hpp"
#include "os/output.hpp"
#include "promela/claims/given_claims.hpp"

namespace porcheck::commands {
namespace {

namespace fs = std::filesystem;
using trials::Trust;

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

std::optional<std::string> mend_for(const trials::Audit& audit, const AuditRequest& request,
                                    bool is_model) {
  if (audit.trust == Trust::safe) return std::nullopt;
  const fs::path file = request.model.value().name;
  std::string given = for_shell(file);
  for (const std::string& define : request.preprocessing.defines)
    given += " -D " + for_shell(define);
  for (const std::string& folder : request.preprocessing.include_folders)
    given += " -I " + for_shell(folder);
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

// An automaton in another format is judged as the never claim that `convert` makes of it.
promela::Input as_promela(promela::Input input, const Context& context) {
  if (buchi::is_promela(input.source)) return input;
  std::vector<buchi::NeverClaim> claims;
  for (const buchi::Automaton& automaton : buchi::read_automata(input.source))
    claims.push_back(as_never_claim(automaton));
  context.remark(fmt::format(
      "note: {} is judged as the never claim that `convert --to never` writes", input.source.name));
  input.source.text = write_never_claims(claims, buchi::ClaimStyle::compact);
  return input;
}

}  // namespace

Description describe(AuditRequest& request, Invocation& invocation) {
  return {
      "audit",
      "Say for each claim of a model whether Spin's reduction can be trusted with it",
      "audit models/siegel.pml",
      {{"MODEL", "FILE", "A Promela model, or never claims or automata alone", word(request.model)},
       define_option(request.preprocessing.defines),
       include_option(request.preprocessing.include_folders),
       {"--out", "DIR", "For each unsafe claim, save a model that fools Spin as DIR/NAME.pml",
        word(request.folder)},
       {"--states", "N", "Search programs of up to N states (default: 3, and 4 if that is quick)",
        number(request.states, 1, scheme::max_states)},
       {"--ops", "N", "And up to N operations (default: 2, and 3 if that is quick)",
        number(request.ops, 1, scheme::max_ops)},
       budget_option(request.budget),
       timeout_option(invocation),
       json_option(invocation)}};
}

AuditResult perform(const AuditRequest& request, Context& context) {
  given_in(request).one_of({"MODEL"});
  const buchi::Budget budget = budget_of(request.budget, context.stop);
  std::optional<trials::AuditBounds> bounds;
  if (request.states || request.ops) bounds = {request.states.value_or(3), request.ops.value_or(2)};
  const promela::Input input =
      promela_input(source_from(request.model.value(), context.stop), request.preprocessing);
  const std::optional<promela::Model> model = model_in(input, context.stop);
  AuditResult result;
  const auto add = [&](trials::Audit audit) {
    report::AuditEntry entry{std::move(audit)};
    entry.mend = mend_for(entry.audit, request, model.has_value());
    const auto& content =
        entry.audit.fooling_model ? entry.audit.fooling_model : entry.audit.witness;
    if (request.folder && content) {
      const fs::path file = fs::path(*request.folder) /
                            (entry.audit.name + (entry.audit.fooling_model ? ".pml" : ".json"));
      if (context.saved([&] { write_unless_input(file, *content, input, context.stop); }))
        entry.file = file;
      result.all_saved = result.all_saved && entry.file;
    }
    if (context.text) context.text(report::audit_text(entry));
    result.entries.push_back(std::move(entry));
  };
  if (model) {
    for (const promela::NamedClaim& claim : model->claims) {
      context.note_all(claim.notes);
      add(trials::audit(*model, claim, bounds, budget));
    }
    return result;
  }
  std::size_t unnamed = 0;
  for (promela::ModelClaim& claim : read_bare_claims(as_promela(input, context), context.stop)) {
    if (claim.claim.name.empty()) claim.claim.name = fmt::format("never_{}", unnamed++);
    add(trials::audit(claim, bounds, budget));
  }
  return result;
}

Views views_of(const AuditResult& result, const AuditRequest&, const Context&) {
  const Trust trust = report::overall_trust(result.entries);
  return {.verdict = trust == Trust::unsafe      ? Verdict::refuted
                     : trust == Trust::undecided ? Verdict::undecided
                                                 : Verdict::holds,
          .text =
              [&](const Writer& write) {
                write(result.entries.empty() ? "The model has no claim.\n" : "");
              },
          .json = [&](const Writer& write) { write(report::audit_json(result.entries)); },
          .an_output_failed = !result.all_saved};
}

}  // namespace porcheck::commands
