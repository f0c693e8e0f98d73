// A drawing for browsers and for LaTeX.
#pragma once

#include <optional>

#include "support/stop.hpp"

namespace porcheck::picture {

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
