#include "api/calls.hpp"
#include "commands/normalize.hpp"

namespace porcheck::api {
namespace {

Normalized normalized(const commands::NormalizeRequest& request, const Limits& limits) {
  return with_public_errors([&] {
    Report report{};
    commands::Context context = context_for(limits, report);
    commands::NormalizeResult result = perform(request, context);
    if (result.refusal) throw InputError(*result.refusal);
    constexpr std::string_view note = "note: ";
    for (std::string& remark : report.remarks)
      remark.erase(0, remark.starts_with(note) ? note.size() : 0);
    return Normalized{std::move(result.file), std::move(report.remarks)};
  });
}

}  // namespace

Normalized normalize(const Text& properties, const Limits& limits) {
  return normalized({{input_from(properties)}}, limits);
}

Normalized normalize(const Model& model, const Limits& limits) {
  return normalized(
      {{.file = input_from(model.text), .preprocessing = {model.defines, model.include_folders}},
       commands::NormalizeRequest::WholeModel()},
      limits);
}

Answer verify(const Model& model, const std::optional<std::string>& formula, const Limits& limits) {
  return run(commands::VerifyRequest{.model = input_from(model.text),
                                     .preprocessing = {model.defines, model.include_folders},
                                     .ltl = formula},
             limits);
}

}  // namespace porcheck::api
