// A drawing as Graphviz lays it out. Each function gives nothing if Graphviz is not installed, and
// throws InputError if it fails, or LimitReached if it takes too long or is stopped.
#pragma once

#include <optional>
#include <string>

#include "picture/drawing.hpp"
#include "support/stop.hpp"

namespace porcheck::picture {

std::optional<std::string> to_svg(const Drawing& drawing, const Stop& stop);
std::optional<std::string> to_tikz(const Drawing& drawing, const Stop& stop);

// What Graphviz writes for this output format.
std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format, Stop stop);

}  // namespace porcheck::picture
