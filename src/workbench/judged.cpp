// All that the page shows of the instance in view.
#include <nlohmann/json.hpp>

#include "instance/judge/pruning.hpp"
#include "picture/rendering.hpp"
#include "report/schemes/failures.hpp"
#include "report/schemes/lesson_report.hpp"
#include "report/schemes/program_drawing.hpp"
#include "scheme/reasons.hpp"
#include "support/reach.hpp"
#include "support/text.hpp"
#include "workbench/answers.hpp"
#include "workbench/page_state.hpp"

namespace porcheck::workbench {
namespace {

// Where ample sets vary with the automaton's state, those of one such state are shown.
std::vector<scheme::ProgramEdge> pruned_in_view(const instance::Lesson& lesson,
                                                std::optional<scheme::AutomatonStateId> column) {
  if (lesson.reduced) return lesson.reduced->pruned;
  const scheme::Instance& instance = lesson.instance;
  std::vector<scheme::ProgramEdge> edges = instance.program.edges();
  std::erase_if(edges, [&](const scheme::ProgramEdge& edge) {
    return instance.ample.empty() ||
           instance.is_ample(instance.layout.cell(edge.source, column.value_or(buchi::StateId{})),
                             edge.op);
  });
  std::ranges::sort(edges);
  return edges;
}

Json states_json(const scheme::Instance& instance, const std::vector<scheme::ProgramEdge>& pruned) {
  const scheme::Program& program = instance.program;
  const auto is_pruned = [&](const scheme::ProgramEdge& edge) {
    return std::ranges::binary_search(pruned, edge);
  };
  IdVector<scheme::StateId, std::vector<scheme::ProgramEdge>> edges(program.states());
  for (const scheme::ProgramEdge& edge : program.edges()) edges[edge.source].push_back(edge);
  const auto is_reached = reached<scheme::StateId>(
      program.states(), {program.initial}, [&](scheme::StateId state, const auto& add) {
        for (const scheme::ProgramEdge& edge : edges[state]) {
          if (!is_pruned(edge)) add(edge.target);
        }
      });
  Json states = Json::array();
  for (const scheme::StateId state : edges.keys()) {
    Json steps = Json::array();
    for (const scheme::ProgramEdge& edge : edges[state]) {
      steps.push_back({{"id", report::edge_id(program, edge)},
                       {"op", index(edge.op)},
                       {"name", program.operations[edge.op]},
                       {"target", index(edge.target)},
                       {"pruned", is_pruned(edge)}});
    }
    states.push_back({{"id", report::state_id(state)},
                      {"name", name_value(instance, scheme::Sort::state, index(state))},
                      {"reached", static_cast<bool>(is_reached[state])},
                      {"steps", steps}});
  }
  return states;
}

Json spotlight_json(const picture::Spotlight& spotlight) {
  return {{"title", spotlight.title},
          {"details", spotlight.details},
          {"ids", spotlight.ids},
          {"fails", spotlight.is_failure}};
}

// The page's facts are the conditions in order, and then the claim.
Json conditions_json(const instance::Lesson& lesson, const picture::Page& page, const Stop& stop) {
  Json conditions = Json::array();
  for (std::size_t i = 0; i < lesson.scheme.conditions.size(); ++i) {
    const scheme::Condition& condition = lesson.scheme.conditions[i];
    const bool holds = lesson.judgement.conditions[i];
    Json reasons = Json::array();
    if (!holds) {
      for (const scheme::Complaint& complaint : report::complaints_unless_stopped(
               lesson.scheme, lesson.instance, condition.formula, stop)) {
        reasons.push_back({{"text", complaint.text},
                           {"ids", report::ids_named_by(lesson.instance.program, complaint)}});
      }
      if (reasons.empty())
        reasons.push_back(
            {{"text", join(page.facts[i].details, "\n")}, {"ids", page.facts[i].ids}});
    }
    conditions.push_back({{"name", condition.name},
                          {"description", condition.description},
                          {"ticked", condition.use == scheme::Condition::Use::required},
                          {"holds", holds},
                          {"reasons", reasons}});
  }
  return conditions;
}

// A run of the system itself is easier to follow than a lasso of the product.
void add_run(Json& json, const instance::Lesson& lesson, const picture::Page& page) {
  picture::Page lost;
  if (const instance::GraphDifference* difference = report::further_difference(lesson))
    report::add_difference(lost, lesson.instance, *difference, lesson.reduced.value().pruned);
  const picture::Page& shown = lost.steps.empty() ? page : lost;
  json["run_title"] = shown.steps_title;
  for (const picture::Spotlight& step : shown.steps) json["run"].push_back(spotlight_json(step));
}

Json figure_json(const picture::Figure& figure) {
  return {{"caption", figure.caption}, {"svg", figure.svg}};
}

// The page marks what is pruned itself, so a click needs no new layout and nothing jumps.
void add_plain_picture(Json& json, const JsonField& request, const instance::Lesson& lesson,
                       const Stop& stop) {
  picture::Drawing plain =
      report::program_drawing(lesson.scheme, instance::without_reduction(lesson.instance), {});
  for (picture::Drawing::Node& node : plain.nodes) node.filled = false;
  constexpr std::size_t most_states_in_a_row = 3;
  plain.downwards = plain.nodes.size() > most_states_in_a_row;
  const std::string key = std::to_string(std::hash<std::string>()(to_dot(plain)));
  json["drawn"] = key;
  if (!request.has("drawn") || request["drawn"].text() != key)
    json["picture"] = figure_json(render(plain, {}, stop));
}

}  // namespace

Json judged(const JsonField& request, const Stop& stop) {
  PageState in_view = page_state_of(request, stop);
  apply_change(request, in_view);
  const instance::Lesson lesson = study(in_view.lesson, in_view.witness, stop);
  const picture::Page page = report::lesson_page(lesson, stop);
  const auto table = choice_table_of(lesson.scheme);
  Json json{
      {"system", in_view.system.text},
      {"scheme", {{"name", in_view.chosen.source.name}, {"text", in_view.chosen.source.text}}},
      {"summary", report::summary_of(lesson)},
      {"warnings", lesson.scheme.warnings},
      {"states", states_json(lesson.instance, pruned_in_view(lesson, column_in(request, in_view)))},
      {"varies", !lesson.reduced},
      {"columns", Json::array()},
      {"conditions", conditions_json(lesson, page, stop)},
      {"claim", spotlight_json(page.facts.back())},
      {"run", Json::array()},
      {"further", Json::array()}};
  for (const std::string& warning : lesson.warnings) json["warnings"].push_back(warning);
  if (table && !in_view.is_typed() && (request.has("change") || request.has("choices")))
    json["choices"] = choices_json(*table, lesson.instance);
  const std::size_t columns = lesson.instance.layout.columns;
  for (std::size_t column = 0; columns > 1 && column < columns; ++column)
    json["columns"].push_back(name_value(lesson.instance, scheme::Sort::automaton_state, column));
  add_run(json, lesson, page);
  add_plain_picture(json, request, lesson, stop);
  for (const picture::Drawing& drawing : page.drawings) {
    if (request.has("further") && drawing.name != "program" && drawing.name != "reduced")
      json["further"].push_back(figure_json(render(drawing, {}, stop)));
  }
  return json;
}

}  // namespace porcheck::workbench
