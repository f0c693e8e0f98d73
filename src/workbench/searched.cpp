// A search for a counterexample, which comes back as a text for the page's editor.
#include <nlohmann/json.hpp>

#include "commands/check.hpp"
#include "instance/files/typed_writer.hpp"
#include "os/resources.hpp"
#include "report/schemes/check_report.hpp"
#include "scheme/instance.hpp"
#include "support/shipped.hpp"
#include "workbench/answers.hpp"
#include "workbench/page_state.hpp"

namespace porcheck::workbench {
namespace {

commands::NamedProperty chosen_property(const JsonField& request, const instance::Witness& witness,
                                        commands::Context& context) {
  constexpr std::size_t automaton_states = 3;
  const std::string name = request["property"].text();
  if (name == "own") {
    if (!witness.has_automaton) throw InputError("the system has no property; choose another one");
    return {witness.instance.automaton, {"the system's property"}};
  }
  if (name == "si-normal-form")
    return commands::property_from({.automaton_class = search::AutomatonClass::si_normal_form},
                                   automaton_states, context);
  // Any other name would be taken for a file's.
  if (!find_shipped(Shelf::automata, name))
    request["property"].fail("this is no shipped automaton");
  return commands::property_from({.automaton = name}, automaton_states, context);
}

// As a typed instance if that is judged the same, and otherwise as a witness.
std::string editable_text(const scheme::Scheme& scheme, const search::Counterexample& found,
                          const Stop& stop) {
  try {
    std::string text = instance::typed_text(scheme, found.instance);
    const scheme::Instance read = instance_for(scheme, system_in({"system", text}, stop));
    const instance::Judgement judgement = instance::judge(scheme, read, stop);
    if (read.program.states() == found.instance.program.states() && judgement.refutes() &&
        judgement.conditions == found.judgement.conditions)
      return text;
  } catch (const InputError&) {
    // The typed form cannot say it.
  }
  return report::witness_file(scheme, found.instance);
}

}  // namespace

Json searched(const JsonField& request, const Stop& stop) {
  constexpr std::size_t most_counterexamples = 1000;
  constexpr std::size_t most_jobs = 4;
  // A search needs the system only for what it does not say itself.
  const bool needs_system = !request.has("scheme") || request["property"].text() == "own";
  const instance::Witness witness =
      needs_system ? system_in(system_text_in(request), stop) : instance::Witness();
  const scheme::Scheme scheme = scheme_in(request, witness, stop).scheme;
  commands::Context context{stop, std::min(available_cores(), most_jobs)};
  commands::SchemeQuestion posed{commands::question_within(
      scheme,
      {request["states"].number(1, scheme::max_states), request["ops"].number(1, scheme::max_ops)},
      context.jobs)};
  posed.question.counterexamples = request["number"].number(1, most_counterexamples);
  if (speaks_of_automaton(scheme)) {
    commands::NamedProperty named = chosen_property(request, witness, context);
    posed.question.property = std::move(named.property);
    posed.facts = std::move(named.facts);
  }

  const commands::SchemeResult result = search_scheme(scheme, std::move(posed), context);
  const search::Question& question = result.question;
  const search::Outcome& outcome = result.outcome;
  const std::string asked = report::question_text(scheme, question, result.facts);
  if (outcome.counterexamples.size() == question.counterexamples) {
    return {{"text",
             "Counterexample " + std::to_string(question.counterexamples) + " to " + asked + "."},
            {"system", editable_text(scheme, outcome.counterexamples.back(), stop)}};
  }
  if (outcome.counterexamples.empty() && outcome.verdict == search::Verdict::sound_within_bounds)
    return {{"text", report::check_text(scheme, question, result.facts, outcome, stop)}};
  if (outcome.stopped || outcome.counterexamples.empty())
    throw LimitReached(outcome.stopped.value_or("the search did not end"));
  return {{"text", "There is no further counterexample to " + asked + "."}};
}

}  // namespace porcheck::workbench
