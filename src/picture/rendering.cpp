#include "picture/rendering.hpp"

#include <fmt/core.h>

#include <set>
#include <system_error>

#include "picture/graphviz.hpp"
#include "support/sooner.hpp"

namespace porcheck::picture {
namespace {

// Runs Graphviz for one picture after another. Whatever goes wrong costs only that picture.
class Renderer {
 public:
  Renderer(const Outlets& outlets, const Stop& stop) : outlets_(outlets), stop_(stop) {}

  Figure figure_of(const Drawing& drawing) {
    if (outlets_.save) outlets_.save(drawing.name + ".dot", to_dot(drawing));
    excuse_ = fmt::format("it has more than {} edges", max_drawn_edges);
    const std::optional<std::string> svg =
        drawing.edges.size() <= max_drawn_edges ? attempt(to_svg, drawing) : std::nullopt;
    if (!svg) return {fmt::format("The picture '{}' is left out: {}.", drawing.name, excuse_), ""};
    if (outlets_.save) {
      outlets_.save(drawing.name + ".svg", *svg);
      if (const auto tikz = attempt(to_tikz, drawing)) outlets_.save(drawing.name + ".tex", *tikz);
    }
    return {drawing.caption, *svg};
  }

 private:
  using Form = std::optional<std::string> (*)(const Drawing&, const Stop&);

  std::optional<std::string> attempt(Form form, const Drawing& drawing) {
    // A Graphviz that hangs is waited for at length only once.
    constexpr std::chrono::seconds short_wait(2);
    try {
      if (auto file = form(drawing, was_too_slow_ ? within(stop_, short_wait) : stop_)) return file;
      excuse_ = "Graphviz is not installed";
      warn_once("pictures need Graphviz: apt install graphviz");
      return std::nullopt;
    } catch (const LimitReached&) {
      was_too_slow_ = true;
      excuse_ = stop_.reason().value_or("Graphviz takes too long");
    } catch (const InputError& error) {
      excuse_ = error.what();
    } catch (const std::system_error& error) {
      excuse_ = error.what();
    }
    warn_once(fmt::format("the picture '{}' is not complete: {}", drawing.name, excuse_));
    return std::nullopt;
  }

  void warn_once(const std::string& text) {
    if (said_.insert(text).second) outlets_.warn(text);
  }

  const Outlets& outlets_;
  const Stop& stop_;
  std::string excuse_;  // for the last thing that was left out
  std::set<std::string> said_;
  bool was_too_slow_ = false;
};

}  // namespace

Figure render(const Drawing& drawing, const Outlets& outlets, const Stop& stop) {
  return Renderer(outlets, stop).figure_of(drawing);
}

std::string render(std::vector<Page> pages, const Outlets& outlets, const Stop& stop) {
  Renderer renderer(outlets, stop);
  std::vector<DrawnPage> sections;
  sections.reserve(pages.size());
  for (Page& page : pages) {
    auto& [shown, drawn] = sections.emplace_back(DrawnPage{std::move(page), {}});
    for (const Figure& figure : shown.figures) {
      if (outlets.save && !figure.name.empty()) outlets.save(figure.name + ".svg", figure.svg);
    }
    for (const Drawing& drawing : shown.drawings) drawn.push_back(renderer.figure_of(drawing));
  }
  return joined_html(sections);
}

}  // namespace porcheck::picture
