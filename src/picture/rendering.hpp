// Lays out the drawings of a page, as far as Graphviz and the limits allow.
#pragma once

#include <functional>

#include "picture/page.hpp"
#include "support/stop.hpp"

namespace porcheck::picture {

struct Outlets {
  // If set, it gets each picture as DOT, SVG and TikZ.
  std::function<void(const std::string& name, const std::string& content)> save;
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

// A picture that is left out has no SVG, and a caption that says why.
Figure render(const Drawing& drawing, const Outlets& outlets, const Stop& stop);

// The pages as one file of HTML.
std::string render(std::vector<Page> pages, const Outlets& outlets, const Stop& stop);

}  // namespace porcheck::picture
