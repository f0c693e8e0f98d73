// A graph to be drawn, and its forms for Graphviz, browsers and LaTeX.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/stop.hpp"

namespace porcheck::picture {

// Ids are made by the caller from numbers, and are unique within a page. Labels are any text.
struct Drawing {
  struct Node {
    std::string id;
    std::string label;
    bool initial = false;
    bool accepting = false;
    bool filled = false;
    bool faded = false;
  };
  struct Edge {
    std::string id;
    std::string source;
    std::string target;
    std::string label;
    bool dashed = false;
    bool faded = false;
  };

  std::string name;  // also of its files
  std::string caption;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool downwards = false;
};

// Past this, a picture helps no one and Graphviz takes long.
constexpr std::size_t max_drawn_edges = 400;

std::string to_dot(const Drawing& drawing);

// Both give nothing if Graphviz is not installed, and throw InputError if it fails.
std::optional<std::string> to_svg(const Drawing& drawing);
std::optional<std::string> to_tikz(const Drawing& drawing);

// Runs Graphviz for this output format.
std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format);

#ifndef PORCHECK_AS_0_2
// As those three, but they throw LimitReached when stopped.
std::optional<std::string> to_svg(const Drawing& drawing, const Stop& stop);
std::optional<std::string> to_tikz(const Drawing& drawing, const Stop& stop);
std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format, Stop stop);
#endif

}  // namespace porcheck::picture
