#include "report/schemes/explanation.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "instance/files/witness.hpp"
#include "instance/judge/choice_table.hpp"
#include "instance/judge/pruning.hpp"
#include "report/schemes/check_report.hpp"
#include "report/schemes/cut_short.hpp"
#include "report/schemes/instance_text.hpp"
#include "scheme/evaluator.hpp"
#include "scheme/reasons.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

using scheme::CellId;
using scheme::Instance;
using scheme::OpId;
using scheme::Scheme;

bool holds_of(scheme::Evaluator& evaluator, const scheme::Predicate& predicate,
              const std::vector<OpId>& ops) {
  for (std::size_t i = 0; i < ops.size(); ++i)
    evaluator.environment()[predicate.parameters[i]] = static_cast<scheme::Value>(ops[i]);
  return evaluator.holds(predicate.body);
}

std::string name_of(const Instance& instance, CellId cell) {
  if (instance.ample.empty()) return name_value(instance, scheme::Sort::state, index(cell));
  const std::string state =
      name_value(instance, scheme::Sort::state, index(instance.layout.state(cell)));
  return instance.layout.per_product_state ? state + ", " +
                                                 name_value(instance, scheme::Sort::automaton_state,
                                                            index(cell) % instance.layout.columns)
                                           : state;
}

// That of the unknown which stands in for a selector, if one does.
std::optional<std::string> chooser_name(const Scheme& scheme) {
  const auto unknown = instance::ChoiceTable(scheme).unknown();
  return unknown ? std::optional(scheme.logic.signature.unknowns[*unknown].name) : std::nullopt;
}

Json size_json(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  const auto [states, steps] = instance::reduced_size(scheme, instance, stop);
  return {{"states", states}, {"steps", steps}};
}

std::string smallest_text(const Scheme& scheme, const Instance& given, bool is_legal,
                          const std::optional<Instance>& smallest, const Stop& stop) {
  const instance::ChoiceTable choices(scheme);
  const std::optional<std::string> unknown = chooser_name(scheme);
  const std::string noun = unknown ? "set" : "ample set";
  if (!smallest) return fmt::format("\nNo {}s meet the conditions.\n", noun);
  std::string lines;
  for (const CellId cell : choices.cells(given)) {
    const scheme::Ops ops = choices.at(*smallest, cell);
    if (ops == choices.widest(given, cell)) continue;
    lines += unknown ? fmt::format("  unknown {}({})", *unknown, name_of(given, cell))
                     : "  ample " + name_of(given, cell);
    lines += ": " + set_text(given, ops) + "\n";
  }
  if (lines.empty() || unknown)
    lines += fmt::format("  every {}{} is full\n", lines.empty() ? "" : "other ", noun);
  const instance::ReducedSize least = instance::reduced_size(scheme, *smallest, stop);
  const instance::ReducedSize own = instance::reduced_size(scheme, given, stop);
  const instance::ReducedSize full = instance::reduced_size(scheme, choices.widened(given), stop);
  const char* mark = !is_legal      ? "not legal"
                     : own == least ? "legal, and as small as can be"
                                    : "legal, but not the smallest";
  return fmt::format(
      "\nThe smallest legal reduction has {}:\n{}"
      "These {}s give {}, and full ones {}.\nThey are {}.\n",
      size_text(scheme, least), lines, noun, size_text(scheme, own), size_text(scheme, full), mark);
}

// A table with a column for each operation would be too wide.
std::string operations_list(const Scheme& scheme, const Instance& instance,
                            scheme::Evaluator& evaluator) {
  const auto& names = instance.program.operations;
  std::vector<std::vector<std::string>> rows;
  for (const OpId op : names.keys()) {
    auto& row = rows.emplace_back(std::vector{names[op]});
    if (scheme.uses_invisible)
      row.emplace_back(holds_of(evaluator, scheme.invisible, {op}) ? "invisible" : "visible");
    if (!scheme.uses_independent) continue;
    std::vector<std::string> dependent;
    for (const OpId other : names.keys()) {
      if (other != op && !holds_of(evaluator, scheme.independent, {op, other}))
        dependent.push_back(names[other]);
    }
    row.push_back(dependent.empty() ? "independent of all others"
                                    : "depends on " + join(dependent, ", "));
  }
  return table(rows);
}

}  // namespace

std::string size_text(const Scheme& scheme, instance::ReducedSize size) {
  return counted(size.states, instance::reduces_product(scheme) ? "product state" : "state") +
         " and " + counted(size.steps, "step");
}

std::string operations_text(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  if (!scheme.uses_invisible && !scheme.uses_independent) return "";
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  const auto& names = instance.program.operations;
  constexpr std::size_t most_columns = 5;
  if (names.size() > most_columns)
    return "Operations\n" + operations_list(scheme, instance, evaluator);
  std::vector<std::vector<std::string>> rows{{""}};
  if (scheme.uses_invisible) rows[0].emplace_back("visible");
  if (scheme.uses_independent) rows[0].insert(rows[0].end(), names.begin(), names.end());
  for (const OpId op : names.keys()) {
    auto& row = rows.emplace_back(std::vector{names[op]});
    if (scheme.uses_invisible)
      row.emplace_back(holds_of(evaluator, scheme.invisible, {op}) ? "no" : "yes");
    if (!scheme.uses_independent) continue;
    for (const OpId other : names.keys())
      row.emplace_back(holds_of(evaluator, scheme.independent, {op, other}) ? "independent"
                       : op == other                                        ? "-"
                                                                            : "dependent");
  }
  return "Operations\n" + table(rows);
}

Json operations_json(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  Json json = Json::object();
  if (scheme.uses_invisible) json["visible"] = Json::array();
  if (scheme.uses_independent) json["independent"] = Json::array();
  for (const OpId op : instance.program.all_ops()) {
    if (scheme.uses_invisible)
      json["visible"].push_back(!holds_of(evaluator, scheme.invisible, {op}));
    if (!scheme.uses_independent) continue;
    Json& row = json["independent"].emplace_back();
    for (const OpId other : instance.program.all_ops())
      row.push_back(holds_of(evaluator, scheme.independent, {op, other}));
  }
  return json;
}

std::string explanation_text(const Scheme& scheme, const Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation,
                             const Stop& stop) {
  return explain_text(scheme, instance, judgement, stop) +
         choices_text(scheme, instance, judgement, explanation, stop);
}

std::string choices_text(const Scheme& scheme, const Instance& instance,
                         const instance::Judgement& judgement, const Explanation& explanation,
                         const Stop& stop) {
  std::string text;
  for (const auto& [cell, choices] : explanation.choices) {
    std::vector<std::vector<std::string>> rows;
    for (const instance::AmpleChoice& choice : choices)
      rows.push_back({set_text(instance, choice.ops),
                      choice.broken.empty() ? "legal" : "breaks " + join(choice.broken, ", ")});
    const std::optional<std::string> unknown = chooser_name(scheme);
    text += fmt::format("\n{} for {}, if all others are full\n{}",
                        unknown ? "Sets " + *unknown : "Ample sets", name_of(instance, cell),
                        table(rows));
  }
  return explanation.smallest ? text + smallest_text(scheme, instance, judgement.meets_required,
                                                     *explanation.smallest, stop)
                              : text;
}

Json explanation_object(const Scheme& scheme, const Instance& instance,
                        const instance::Judgement& judgement, const Explanation& explanation,
                        const Stop& stop) {
  Json json = judgement_json(scheme, instance, judgement, stop);
  if (const auto size = unless_stopped(stop, [&] { return size_json(scheme, instance, stop); })) {
    json["size"] = *size;
  } else {
    json["reason"] = stop.reason().value();
  }
  json["witness"] = instance::witness_json(scheme, instance);
  for (const auto& [cell, choices] : explanation.choices) {
    Json& legal = json["legal"][name_of(instance, cell)] = Json::array();
    for (const instance::AmpleChoice& choice : choices) {
      if (choice.broken.empty()) legal.push_back(names_among(instance, choice.ops));
    }
  }
  if (explanation.smallest) {
    const std::optional<Instance>& smallest = *explanation.smallest;
    json["smallest"] = smallest ? Json{{"size", size_json(scheme, *smallest, stop)},
                                       {"witness", instance::witness_json(scheme, *smallest)}}
                                : Json();
  }
  return json;
}

}  // namespace porcheck::report
