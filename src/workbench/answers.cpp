#include "workbench/answers.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "commands/failure.hpp"
#include "instance/files/typed_writer.hpp"
#include "picture/rendering.hpp"
#include "report/schemes/lesson_report.hpp"
#include "report/schemes/program_drawing.hpp"
#include "scheme/language/reply.hpp"
#include "scheme/reasons.hpp"
#include "support/shipped.hpp"
#include "workbench/page_state.hpp"

namespace porcheck::workbench {
namespace {

Json answer_or_excuse(const std::string& text, const Stop& stop) {
  using Handler = Json (*)(const JsonField&, const Stop&);
  constexpr std::array<std::pair<std::string_view, Handler>, 6> handlers{
      {{"judge", judged},
       {"legal", legal_sets},
       {"smallest", smallest_sets},
       {"evaluate", evaluated},
       {"search", searched},
       {"save", saved_files}}};
  try {
    const JsonField request = JsonField::parse({"the request", text});
    return request["ask"].one_of(handlers)(request, stop);
  } catch (const std::exception&) {
    const auto [kind, message] = commands::current_failure();
    return {{kind == commands::Failure::Kind::undecided ? "undecided" : "error", message}};
  }
}

// The parts of the program's drawing that a value stands for.
void add_ids(const scheme::Program& program, const scheme::Sorts& sorts,
             const scheme::Values& tuple, std::set<std::string>& lit) {
  using scheme::Sort;
  const auto state_at = [&](std::size_t place) { return id_at<scheme::StateId>(tuple[place]); };
  if (sorts == scheme::Sorts{Sort::state}) lit.insert(report::state_id(state_at(0)));
  const bool is_op = sorts == scheme::Sorts{Sort::op};
  if (!is_op && sorts != scheme::Sorts{Sort::state, Sort::state}) return;
  for (const scheme::OpId op : program.operations.keys()) {
    if (!is_op && program.has({state_at(0), op, state_at(1)}))
      lit.insert(report::edge_id(program, {state_at(0), op, state_at(1)}));
  }
  for (const scheme::ProgramEdge& edge :
       is_op ? program.edges() : std::vector<scheme::ProgramEdge>()) {
    if (index(edge.op) == tuple[0]) lit.insert(report::edge_id(program, edge));
  }
}

}  // namespace

std::string answer(const std::string& request, const Stop& stop) {
  return answer_or_excuse(request, stop).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json legal_sets(const JsonField& request, const Stop& stop) {
  const PageState in_view = page_state_of(request, stop);
  const auto& instance = in_view.lesson.instance;
  const scheme::CellId cell =
      instance::ChoiceTable(in_view.lesson.scheme)
          .layout(instance)
          .cell(request["state"].id<scheme::StateId>(instance.program.states()),
                column_in(request, in_view).value_or(buchi::StateId{}));
  Json sets = Json::array();
  for (const instance::AmpleChoice& choice :
       instance::ample_choices(in_view.lesson.scheme, instance, cell, stop)) {
    sets.push_back({{"text", report::set_text(instance, choice.ops)},
                    {"ops", ops_json(choice.ops)},
                    {"broken", choice.broken}});
  }
  return {{"sets", sets}};
}

Json smallest_sets(const JsonField& request, const Stop& stop) {
  const PageState in_view = page_state_of(request, stop);
  const scheme::Scheme& scheme = in_view.lesson.scheme;
  const auto least = instance::smallest_reduction(scheme, in_view.lesson.instance, stop);
  if (!least) return {{"text", "No sets meet the conditions."}};
  return {
      {"text", "The smallest legal reduction has " +
                   report::size_text(scheme, instance::reduced_size(scheme, *least, stop)) + "."},
      {"choices", choices_json(instance::ChoiceTable(scheme), *least)}};
}

Json evaluated(const JsonField& request, const Stop& stop) {
  const PageState in_view = page_state_of(request, stop);
  const scheme::Reply reply =
      scheme::reply_to({"expression", request["expression"].text()}, in_view.chosen.source,
                       in_view.lesson.instance, {stop, Files::refused});
  std::set<std::string> lit;
  for (const scheme::Values& tuple : reply.elements)
    add_ids(in_view.lesson.instance.program, reply.sorts, tuple, lit);
  return {{"text", text_of(reply)}, {"ids", lit}};
}

Json saved_files(const JsonField& request, const Stop& stop) {
  const PageState in_view = page_state_of(request, stop);
  const instance::Lesson lesson = study(in_view.lesson, in_view.witness, stop);
  Json files = Json::array();
  const auto save = [&](const std::string& name, const std::string& content) {
    files.push_back({{"name", name}, {"content", content}});
  };
  if (in_view.is_typed()) {
    save("instance.txt", instance::with_scheme_of(in_view.system.text, lesson.scheme));
  } else {
    save("witness.json", format_json(witness_of(lesson)));
  }
  if (!find_shipped(Shelf::schemes, in_view.chosen.source.name))
    save(in_view.chosen.source.name, in_view.chosen.source.text);
  save("report.html", picture::render({report::lesson_page(lesson, stop)}, {save}, stop));
  return {{"files", files}};
}

}  // namespace porcheck::workbench
