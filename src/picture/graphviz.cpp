#include "picture/graphviz.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "os/subprocess.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"
#include "support/sooner.hpp"
#include "support/text.hpp"

namespace porcheck::picture {
namespace {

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

std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format, Stop stop) {
  stop = within(stop, time_to_draw(drawing));
  const ToolResult result = run_tool({"dot", "-T" + format}, to_dot(drawing), "", stop);
  if (!result.found) return std::nullopt;
  if (!result.succeeded) throw InputError("Graphviz failed: " + first_complaint(result.err));
  return result.out;
}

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
