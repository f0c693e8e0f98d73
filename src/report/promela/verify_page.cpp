#include <fmt/core.h>

#include "report/promela/trail_page.hpp"
#include "report/promela/verify_page.hpp"
#include "report/promela/verify_report.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

using promela::StateGraph;

picture::Drawing graph_drawing(const StateGraph& graph, bool reduced) {
  constexpr std::size_t longest_label = 20;
  picture::Drawing drawing{.name = reduced ? "reduced" : "full", .downwards = true};
  const auto id_of = [&](StateGraph::NodeId id) {
    return drawing.name + std::to_string(index(id));
  };
  for (const StateGraph::NodeId id : graph.nodes.keys()) {
    const StateGraph::Node& node = graph.nodes[id];
    if (reduced && !node.is_in_reduced) continue;
    std::vector<std::string> lines;
    lines.reserve(node.lines.size());
    for (const std::size_t line : node.lines) lines.push_back(std::to_string(line));
    std::string label = "at " + join(lines, ", ");
    for (const std::string& change : node.changes) label += "\n" + shortened(change, longest_label);
    bool keeps_all = true;
    for (const StateGraph::Step& step : node.steps) {
      const bool kept = node.is_in_reduced && node.ample.value_or(step.process) == step.process;
      keeps_all = keeps_all && kept;
      if (reduced && !kept) continue;
      drawing.edges.push_back(
          {fmt::format("{}e{}", drawing.name, drawing.edges.size()), id_of(id), id_of(step.target),
           fmt::format("{}: {}", index(step.process), shortened(step.text, longest_label)), !kept,
           !node.is_in_reduced});
    }
    drawing.nodes.push_back({id_of(id), lines.empty() ? "ended" : label, index(id) == 0, false,
                             node.is_in_reduced && keeps_all, !node.is_in_reduced});
  }
  drawing.caption =
      reduced
          ? fmt::format("With ample sets and the proviso stack: {}. Blue ones are fully expanded.",
                        counted(drawing.nodes.size(), "state"))
          : fmt::format(
                "The model without its claim: {}. Each shows the line of each process, and what "
                "differs from the start. Dashed steps are pruned.",
                counted(drawing.nodes.size(), "state"));
  return drawing;
}

}  // namespace

picture::Page verify_page(const std::string& model, const std::vector<promela::Result>& results,
                          const std::optional<StateGraph>& graph) {
  const promela::Verdict verdict = overall_verdict(results);
  picture::Page page{model + (verdict == promela::Verdict::holds      ? ": holds"
                              : verdict == promela::Verdict::violated ? ": violated"
                                                                      : ": undecided")};
  for (const promela::Result& result : results) {
    page.text += verify_text(result);
    if (result.story && page.figures.empty()) add_trail(page, *result.story);
  }
  if (graph) page.drawings = {graph_drawing(*graph, false), graph_drawing(*graph, true)};
  return page;
}

}  // namespace porcheck::report
