// TikZ that places everything where Graphviz does.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "picture/graphviz.hpp"
#include "picture/tex_text.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"

namespace porcheck::picture {
namespace {

// Graphviz writes "e,TIP START CONTROL CONTROL END CONTROL CONTROL END ...". The path's own ends
// are the nodes' names, so it follows a node that is moved by hand.
std::string path_of(const std::string& spline, const std::optional<std::string>& source,
                    const std::string& target) {
  std::istringstream stream(spline);
  const std::vector<std::string> points{std::istream_iterator<std::string>(stream), {}};
  std::string path = "(" + source.value_or(points.at(1)) + ")";
  for (std::size_t at = 2; at + 2 < points.size(); at += 3) {
    path += fmt::format(" .. controls ({}) and ({}) .. ({})", points[at], points[at + 1],
                        at + 3 == points.size() ? target : points[at + 2]);
  }
  return path;
}

// So that the picture fits the text area of LaTeX's class `article`, 345 by 550 points.
double scale_for(std::string bounding_box) {
  constexpr double most_width = 330;
  constexpr double most_height = 520;
  std::ranges::replace(bounding_box, ',', ' ');
  std::istringstream stream(bounding_box);
  const std::vector<double> corners{std::istream_iterator<double>(stream), {}};
  return std::min(
      {1.0, most_width / std::max(corners.at(2), 1.0), most_height / std::max(corners.at(3), 1.0)});
}

std::string tikz_at(const nlohmann::json& json, const Drawing& drawing) {
  std::map<std::string, nlohmann::json> placed;
  for (const char* kind : {"objects", "edges"}) {
    for (const nlohmann::json& item : json.value(kind, nlohmann::json::array()))
      placed[item.at("id")] = item;
  }
  const auto field = [&](const std::string& id, const char* key) {
    return placed.at(id).at(key).get<std::string>();
  };

  std::string tikz = fmt::format(
      "% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1bp, y=1bp, >=latex, "
      "font=\\sffamily, "
      "scale={:.3f}, transform shape]\n",
      scale_for(json.value("bb", "0,0,0,0")));
  for (const Drawing::Node& node : drawing.nodes) {
    tikz += fmt::format(
        "  \\node[draw, rounded corners, align=center, minimum width={}in, minimum "
        "height={}in{}{}{}] ({}) at ({}) {{{}}};\n",
        field(node.id, "width"), field(node.id, "height"),
        node.accepting ? ", double, double distance=2pt" : "", node.faded ? ", gray" : "",
        node.filled ? ", fill=blue!12" : "", node.id, field(node.id, "pos"), tex_text(node.label));
    if (node.initial)
      tikz += fmt::format("  \\draw[->] {};\n",
                          path_of(field("into_" + node.id, "pos"), std::nullopt, node.id));
  }
  for (const Drawing::Edge& edge : drawing.edges) {
    const char* colour = edge.faded ? ", gray" : "";
    tikz += fmt::format("  \\draw[->{}{}] {};\n  \\node[align=center{}] at ({}) {{{}}};\n",
                        edge.dashed ? ", dashed" : "", colour,
                        path_of(field(edge.id, "pos"), edge.source, edge.target), colour,
                        field(edge.id, "lp"), tex_text(edge.label));
  }
  return tikz + "\\end{tikzpicture}\n";
}

}  // namespace

std::optional<std::string> to_tikz(const Drawing& drawing, const Stop& stop) {
  const std::optional<std::string> layout = lay_out(drawing, "json0", stop);
  if (!layout) return std::nullopt;
  constexpr const char* failure = "Graphviz failed: its output is not the whole layout";
  try {
    return printable(tikz_at(nlohmann::json::parse(*layout), drawing));
  } catch (const nlohmann::json::exception&) {
    throw InputError(failure);
  } catch (const std::out_of_range&) {
    throw InputError(failure);
  }
}

}  // namespace porcheck::picture
