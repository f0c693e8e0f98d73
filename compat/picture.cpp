// The released functions of picture/ that no command needs.
#include "picture/drawing.hpp"
#include "picture/page.hpp"

// An adapter may use what today's header declares.
#include "compat/picture/drawing.hpp"
#include "compat/picture/page.hpp"

namespace porcheck::picture {

std::optional<std::string> lay_out(const Drawing& drawing, const std::string& format) {
  return lay_out(drawing, format, {});
}

std::optional<std::string> to_svg(const Drawing& drawing) { return to_svg(drawing, {}); }

std::optional<std::string> to_tikz(const Drawing& drawing) { return to_tikz(drawing, {}); }

std::string to_html(const Page& page, const std::vector<Figure>& drawn) {
  return joined_html({{page, drawn}});
}

}  // namespace porcheck::picture
