#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands/automaton_input.hpp"
#include "commands/check_warnings.hpp"
#include "commands/limits.hpp"
#include "commands/pictures.hpp"
#include "instance/choice_table.hpp"
#include "instance/saved_parts.hpp"
#include "instance/typed_instance.hpp"
#include "os/output.hpp"
#include "report/lesson_report.hpp"
#include "report/pages.hpp"
#include "report/trial_report.hpp"
#include "scheme/question.hpp"
#include "scheme/reasons.hpp"
#include "support/shipped.hpp"
#include "support/text.hpp"
#include "trials/model_instance.hpp"

namespace porcheck::cli {
namespace {

Exit finish(const Arguments& arguments, bool refutes,
            const std::function<picture::Page()>& make_page) {
  return !save_pictures(arguments, make_page) ? Exit::bad_input
         : refutes                            ? Exit::refuted
                                              : Exit::holds;
}

Exit explain_graph(const Arguments& arguments, const search::SavedGraph& saved) {
  print_answer(arguments,
               (arguments.has("--json") ? report::graph_json : report::graph_text)(saved), {});
  return finish(arguments, !judge_graph(saved.graph, saved.proviso, saved.promise).ignoring.empty(),
                [&] { return report::graph_page(saved); });
}

Exit explain_network(const Arguments& arguments, search::SavedNetwork saved, const Stop& stop) {
  const auto [full_finds, algorithm_finds] =
      search::retry(saved.witness, saved.algorithm, saved.raw_claim, stop);
  saved.witness.has_violation = full_finds;
  print_answer(arguments,
               arguments.has("--json")
                   ? report::network_json(full_finds, algorithm_finds)
                   : fmt::format("The algorithm's verdict is {} on this model.\n\n{}",
                                 full_finds == algorithm_finds ? "right" : "WRONG",
                                 report::network_model(saved)),
               {});
  return finish(arguments, full_finds != algorithm_finds,
                [&] { return report::network_page(saved); });
}

Source scheme_source(const Arguments& arguments, const search::Witness& witness, const Stop& stop) {
  const std::string name = arguments.text("--scheme").value_or(witness.scheme);
  return read_shipped_or_file(Shelf::schemes, name.empty() ? "lecture" : name, stop);
}

scheme::Scheme scheme_for(const Arguments& arguments, const Source& source,
                          const search::Witness& witness, Warnings& warnings) {
  scheme::Scheme scheme = scheme::read_scheme(source, stop_from(arguments));
  warnings.add_all(scheme.warnings);
  if (arguments.has("--scheme") || arguments.has("--drop") || arguments.has("--require")) {
    adjust_conditions(scheme, arguments.all("--drop"), arguments.all("--require"));
  } else {
    adjust_conditions(scheme, witness.dropped, witness.required);
  }
  return scheme;
}

scheme::StateId state_named(const scheme::Instance& instance, const std::string& name) {
  constexpr std::size_t longest_list = 400;
  const auto squeezed = [](std::string text) {
    std::erase(text, ' ');
    return text;
  };
  std::vector<std::string> names;
  for (const scheme::StateId state : instance.program.labels.keys()) {
    names.push_back(name_value(instance, scheme::Sort::state, index(state)));
    if (squeezed(names.back()) == squeezed(name)) return state;
  }
  throw InputError(fmt::format("--legal: there is no state '{}' among {}{}", name,
                               shortened(join(names, ", "), longest_list),
                               suggestion(name, names)));
}

report::Explanation hints_for(const Arguments& arguments, const search::Lesson& lesson,
                              const Stop& stop) {
  const scheme::Scheme& scheme = lesson.scheme_for_other_sets();
  report::Explanation explanation;
  for (const std::string& name : arguments.all("--legal")) {
    const scheme::StateId state = state_named(lesson.instance, name);
    const scheme::SelectorLayout layout = search::ChoiceTable(scheme).layout(lesson.instance);
    for (const auto column : ids<scheme::AutomatonStateId>(layout.columns)) {
      const scheme::CellId cell = layout.cell(state, column);
      explanation.choices[cell] = search::ample_choices(scheme, lesson.instance, cell, stop);
    }
  }
  if (arguments.has("--smallest"))
    explanation.smallest.emplace(search::smallest_reduction(scheme, lesson.instance, stop));
  return explanation;
}

// Prints nothing but the values.
Exit evaluate_all(const Arguments& arguments, const Source& scheme,
                  const scheme::Instance& instance, const Stop& stop, const Warnings& warnings) {
  std::string text;
  Json values = Json::array();
  for (const std::string& expression : arguments.all("--eval")) {
    const scheme::Reply reply = scheme::reply_to({"--eval", expression}, scheme, instance, {stop});
    text += text_of(reply) + "\n";
    values.push_back({{"expression", expression},
                      {"value", reply.form == scheme::Reply::Form::truth ? Json(reply.truth)
                                : reply.form == scheme::Reply::Form::set ? Json(reply.names)
                                : reply.names.empty()                    ? Json()
                                                                         : Json(reply.names[0])}});
  }
  if (arguments.has("--json")) {
    print_answer(arguments, format_json({{"values", values}}), warnings);
  } else {
    print(text, stop);
  }
  return Exit::holds;
}

Exit explain_instance(const Arguments& arguments, const search::Witness& witness, const Stop& stop,
                      Warnings& warnings) {
  if (!witness.parts || !witness.parts->is_model)
    arguments.forbid({"--claim", "--ltl", "-D", "-I"}, "a Promela model");
  const Source source = scheme_source(arguments, witness, stop);
  search::Lesson prepared =
      search::prepare_lesson(scheme_for(arguments, source, witness, warnings), witness, stop);
  for (const char* alone : {"--eval", "--mark"}) {
    for (const char* other : {"--mark", "--legal", "--smallest", "--verbose", "--html", "--out"}) {
      if (arguments.has(alone) && arguments.has(other) && alone != std::string_view(other))
        arguments.one_of({alone, other});
    }
  }
  if (arguments.has("--eval"))
    return evaluate_all(arguments, source, prepared.instance, stop, warnings);
  const search::Lesson lesson = study(std::move(prepared), witness, stop);
  warnings.add_all(lesson.warnings);
  const bool as_json = arguments.has("--json");
  if (arguments.has("--mark")) {
    const report::Mark mark = report::mark_of(lesson, stop);
    print_answer(arguments, as_json ? report::mark_json(mark) : report::mark_text(lesson, mark),
                 warnings);
    return mark.is_smallest ? Exit::holds : Exit::refuted;
  }
  const report::Explanation hints = hints_for(arguments, lesson, stop);
  const report::Detail detail =
      arguments.has("--verbose") ? report::Detail::full : report::Detail::brief;
  print_answer(arguments,
               as_json ? report::lesson_json(lesson, hints, stop)
                       : report::lesson_text(lesson, hints, detail, stop),
               warnings);
  return finish(arguments, lesson.judgement.refutes(),
                [&] { return report::lesson_page(lesson, stop); });
}

Exit run_explain(const Arguments& arguments, Warnings& warnings) {
  const Stop stop = stop_from(arguments);
  const Source source = read_source(arguments.text(arguments.one_of({"WITNESS"})).value(), stop);
  if (search::is_typed_instance(source)) {
    if (arguments.has("--claim") && arguments.has("--ltl")) arguments.one_of({"--claim", "--ltl"});
    const promela::Input input{source, arguments.all("-D"), arguments.all("-I"),
                               arguments.text("--ltl")};
    return explain_instance(arguments,
                            search::read_any_instance(input, arguments.text("--claim"), stop), stop,
                            warnings);
  }
  const auto trial = search::read_trial_witness(source);
  if (trial.index() != 0)
    arguments.forbid(
        {"--scheme", "--drop", "--require", "--legal", "--smallest", "--eval", "--mark"},
        "the witness of a scheme");
  if (const auto* graph = std::get_if<search::SavedGraph>(&trial))
    return explain_graph(arguments, *graph);
  if (const auto* network = std::get_if<search::SavedNetwork>(&trial))
    return explain_network(arguments, *network, stop);
  return explain_instance(arguments, search::read_witness(source), stop, warnings);
}

}  // namespace

Command explain_command() {
  return {
      "explain",
      "Judge an instance under a scheme, and say why",
      "explain counterexamples/v0-b1/witness.json --scheme v1",
      {{"WITNESS", "FILE",
        "A system typed as text, a small Promela model, a witness, or the JSON that check printed"},
       {"--scheme", "NAME|FILE", "Use this scheme instead of the file's own, or of lecture"},
       {"--drop", "CONDITION", "Leave out a condition", true},
       {"--require", "CONDITION", "Require an optional condition", true},
       {"--legal", "STATE", "List the ample or stubborn sets that this program state may have",
        true},
       {"--smallest", "", "Find the smallest legal reduction"},
       {"--mark", "", "Say only whether the reduction is legal and the smallest"},
       {"--eval", "EXPRESSION", "Print only the value of this expression of the scheme language",
        true},
       {"--verbose", "", "Give the reasons for every condition, in the terms of its formula"},
       {"--claim", "NAME", "For a model: the claim that is the property (default: its first)"},
       {"--ltl", "FORMULA", "For a model: this formula is the property"},
       define_option(),
       include_option(),
       html_option(),
       pictures_option(),
       timeout_option(),
       json_option()},
      [](const Arguments& arguments) { return run_with_warnings(arguments, run_explain); }};
}

}  // namespace porcheck::cli
