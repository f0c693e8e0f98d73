#include "picture/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "os/subprocess.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"
#include "support/sooner.hpp"
#include "support/text.hpp"

namespace porcheck::picture {
namespace {

const char* colour_of(bool faded) {
  return faded ? R"(, color="#909090", fontcolor="#707070")" : "";
}

// Enough for a slow machine that has yet to index its fonts; a minute for the largest picture.
std::chrono::seconds time_to_draw(const Drawing& drawing) {
  return std::chrono::seconds(10 + std::min(drawing.edges.size(), max_drawn_edges) / 8);
}

std::string first_complaint(std::string_view log) {
  constexpr std::size_t most_characters = 200;
  log.remove_prefix(std::min(log.find_first_not_of(" \n"), log.size()));
  if (log.empty()) return "it gives no reason";
  return shortened(printable(log.substr(0, std::min(log.find('\n'), 4 * most_characters))),
                   most_characters);
}

// It goes into pages as markup, and their scripts look up its parts.
bool is_picture_of(const Drawing& drawing, const std::string& svg) {
  const auto is_drawn = [&](const auto& part) {
    return svg.find(fmt::format("id=\"{}\"", part.id)) != std::string::npos;
  };
  return svg.ends_with("</svg>\n") && printable(svg) == svg &&
         std::ranges::all_of(drawing.nodes, is_drawn) &&
         std::ranges::all_of(drawing.edges, is_drawn);
}

}  // namespace

std::string to_dot(const Drawing& drawing) {
  std::string dot = fmt::format(
      "digraph {0} {{\n  graph [id={0}, rankdir={1}, nodesep=0.35, ranksep=0.35];\n"
      "  node [shape=box, style=rounded, fontname=Helvetica, fontsize=13, width=0.5, height=0.4];\n"
      "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.8];\n",
      dot_string(drawing.name), drawing.downwards ? "TB" : "LR");
  for (const Drawing::Node& node : drawing.nodes) {
    dot += fmt::format("  {0} [id={0}, label={1}{2}{3}{4}];\n", node.id, dot_string(node.label),
                       node.accepting ? ", peripheries=2" : "",
                       node.filled ? R"(, style="rounded,filled", fillcolor="#d6e8f7")" : "",
                       colour_of(node.faded));
    if (node.initial)
      dot += fmt::format(
          "  to_{0} [id=to_{0}, shape=point, style=invis, width=0, height=0];\n  to_{0} -> {0} "
          "[id=into_{0}];\n",
          node.id);
  }
  for (const Drawing::Edge& edge : drawing.edges) {
    dot += fmt::format("  {} -> {} [id={}, label={}{}{}];\n", edge.source, edge.target, edge.id,
                       dot_string(" " + edge.label + " "), edge.dashed ? ", style=dashed" : "",
                       colour_of(edge.faded));
  }
  return dot + "}\n";
}

std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format) {
  return lay_out(drawing, format, {});
}

std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format, Stop stop) {
  stop = within(stop, time_to_draw(drawing));
  const ToolResult result = run_tool({"dot", "-T" + format}, to_dot(drawing), "", stop);
  if (!result.found) return std::nullopt;
  if (!result.succeeded) throw InputError("Graphviz failed: " + first_complaint(result.err));
  return result.out;
}

std::optional<std::string> to_svg(const Drawing& drawing) { return to_svg(drawing, {}); }

std::optional<std::string> to_svg(const Drawing& drawing, const Stop& stop) {
  const std::optional<std::string> file = lay_out(drawing, "svg", stop);
  if (!file) return std::nullopt;
  // The prologue names a DTD on the web, and the comments and titles show only internal ids.
  std::string svg;
  for (std::size_t at = file->find("<svg"); at < file->size();) {
    const std::size_t end = std::min(file->find('\n', at), file->size() - 1) + 1;
    const std::string_view line = std::string_view(*file).substr(at, end - at);
    if (!line.starts_with("<title>") && !line.starts_with("<!--")) svg += line;
    at = end;
  }
  if (!is_picture_of(drawing, svg))
    throw InputError("Graphviz failed: its output is not the whole picture");
  return svg;
}

}  // namespace porcheck::picture
