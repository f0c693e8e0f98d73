#include "workbench/page_state.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "instance/files/saved_parts.hpp"
#include "instance/files/typed_writer.hpp"
#include "scheme/language/loading.hpp"
#include "support/shipped.hpp"
#include "trials/model_instance.hpp"

namespace porcheck::workbench {
namespace {

// A text that is a shipped scheme's has that name.
Source scheme_source(const JsonField& request, const search::Witness& witness) {
  if (request.has("scheme")) {
    const std::string text = decode_text(request["scheme"].text());
    for (const std::string& name : shipped_names(Shelf::schemes)) {
      if (find_shipped(Shelf::schemes, name).value().text == text) return {name, text};
    }
    return {"scheme.por", text};
  }
  const std::string name = witness.scheme.empty() ? "lecture" : witness.scheme;
  if (auto shipped = find_shipped(Shelf::schemes, name)) return *shipped;
  throw InputError(
      fmt::format("no file can be read here; paste the scheme {} into its editor", name));
}

scheme::Ops ops_in(const JsonField& list, const scheme::Instance& instance) {
  scheme::Ops ops;
  for (const JsonField& op : list.items()) ops.set(op.below(instance.program.ops()));
  return ops;
}

void set_choices(const JsonField& choices, const search::ChoiceTable& table,
                 scheme::Instance& instance) {
  const std::vector<JsonField> sets = choices.items(table.cells(instance).count);
  for (const scheme::CellId cell : table.cells(instance))
    table.set(instance, cell, ops_in(sets[index(cell)], instance) & table.widest(instance, cell));
}

search::ChoiceTable table_for_change(const Desk& desk) {
  if (const auto table = choice_table_of(desk.lesson.scheme)) return *table;
  throw InputError(
      fmt::format("{} does not reduce by a set of operations for each state, so edit the text",
                  desk.lesson.scheme.name));
}

}  // namespace

bool Desk::is_typed() const {
  return witness.parts && witness.parts->is_typed && !witness.parts->is_model;
}

ChosenScheme scheme_in(const JsonField& request, const search::Witness& witness, const Stop& stop) {
  Source source = scheme_source(request, witness);
  scheme::Scheme scheme = scheme::scheme_from(source, {stop, Files::refused});
  const bool is_own = !request.has("scheme") || source.name == witness.scheme;
  std::vector<std::string> dropped;
  std::vector<std::string> added;
  if (is_own) {
    // A name that is no condition's is an error, as it is in `explain`.
    scheme::Scheme checked = scheme;
    adjust_conditions(checked, witness.dropped, witness.required);
  }
  for (const scheme::Condition& condition : scheme.conditions) {
    const bool is_usual = condition.use == scheme::Condition::Use::required;
    const bool is_turned =
        request.has("ticks") && request["ticks"].has(condition.name)
            ? request["ticks"][condition.name].truth() != is_usual
            : is_own && std::ranges::count(is_usual ? witness.dropped : witness.required,
                                           condition.name) != 0;
    if (is_turned) (is_usual ? dropped : added).push_back(condition.name);
  }
  adjust_conditions(scheme, dropped, added);
  return {std::move(source), std::move(scheme)};
}

Source system_text_in(const JsonField& request) {
  return {"system", decode_text(request["system"].text())};
}

search::Witness system_in(const Source& text, const Stop& stop) {
  return search::read_any_instance({.source = text, .may_preprocess = false}, std::nullopt, stop);
}

Desk desk_of(const JsonField& request, const Stop& stop) {
  Source system = system_text_in(request);
  search::Witness witness = system_in(system, stop);
  ChosenScheme chosen = scheme_in(request, witness, stop);
  search::Lesson lesson = search::prepare_lesson(chosen.scheme, witness, stop);
  Desk desk{std::move(system), std::move(witness), std::move(chosen), std::move(lesson)};
  if (request.has("choices"))
    set_choices(request["choices"], table_for_change(desk), desk.lesson.instance);
  return desk;
}

std::optional<search::ChoiceTable> choice_table_of(const scheme::Scheme& scheme) {
  try {
    return search::ChoiceTable(scheme);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<scheme::AutomatonStateId> column_in(const JsonField& request, const Desk& desk) {
  if (!request.has("column")) return std::nullopt;
  const auto column = request["column"].id<scheme::AutomatonStateId>(scheme::max_judged_states);
  // An edit may have taken that state away.
  const std::size_t columns = desk.lesson.instance.layout.columns;
  return columns > 1 && index(column) < columns ? std::optional(column) : std::nullopt;
}

Json ops_json(scheme::Ops ops) {
  Json list = Json::array();
  for (std::size_t op = 0; op < ops.size(); ++op) {
    if (ops[op]) list.push_back(op);
  }
  return list;
}

Json choices_json(const search::ChoiceTable& table, const scheme::Instance& instance) {
  Json sets = Json::array();
  for (const scheme::CellId cell : table.cells(instance))
    sets.push_back(ops_json(table.at(instance, cell)));
  return sets;
}

void apply_change(const JsonField& request, Desk& desk) {
  if (!request.has("change")) return;
  const JsonField change = request["change"];
  const search::ChoiceTable table = table_for_change(desk);
  scheme::Instance& instance = desk.lesson.instance;
  if (change.has("choices")) {
    set_choices(change["choices"], table, instance);
  } else if (!change.has("state")) {
    instance = table.widened(instance);
  } else {
    const auto state = change["state"].id<scheme::StateId>(instance.program.states());
    const scheme::SelectorLayout layout = table.layout(instance);
    const auto only = column_in(request, desk);
    const scheme::Ops shown =
        table.at(instance, layout.cell(state, only.value_or(buchi::StateId{})));
    for (const auto column : ids<scheme::AutomatonStateId>(layout.columns)) {
      if (only && *only != column) continue;
      const scheme::CellId cell = layout.cell(state, column);
      scheme::Ops ops = table.at(instance, cell);
      if (change.has("toggle")) {
        const std::size_t op = change["toggle"].below(instance.program.ops());
        ops[op] = !shown[op];
      } else {
        ops = ops_in(change["ops"], instance);
      }
      table.set(instance, cell, ops & table.widest(instance, cell));
    }
  }
  if (desk.is_typed())
    desk.system.text = search::with_choices_of(desk.system.text, desk.lesson.scheme, instance);
}

}  // namespace porcheck::workbench
