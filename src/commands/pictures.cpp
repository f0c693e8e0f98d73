#include "commands/pictures.hpp"

#include "commands/limits.hpp"
#include "os/output.hpp"
#include "picture/rendering.hpp"

namespace porcheck::cli {

Option html_option() { return {"--html", "FILE", "Write a page with pictures"}; }
Option pictures_option() {
  return {"--out", "DIR", "Write that page, and each picture as SVG, DOT and TikZ"};
}

bool save_pages(const Arguments& arguments, const PagesMaker& make_pages) {
  const std::optional<std::filesystem::path> folder = arguments.text("--out");
  const std::optional<std::string> html_file = arguments.text("--html");
  if (!folder && !html_file) return true;
  const Stop stop = stop_from(arguments);
  picture::Outlets outlets{.warn = warn};
  if (folder) {
    outlets.save = [&](const std::string& name, const std::string& content) {
      write_file(*folder / name, content, stop);
    };
  }
  return saved([&] {
    const std::string html = render(make_pages(), outlets, stop);
    if (folder) outlets.save("report.html", html);
    if (html_file) write_file(*html_file, html, stop);
  });
}

bool save_pictures(const Arguments& arguments, const std::function<picture::Page()>& make_page) {
  return save_pages(arguments, [&] { return std::vector{make_page()}; });
}

}  // namespace porcheck::cli
