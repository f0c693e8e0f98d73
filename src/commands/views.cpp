#include "commands/views.hpp"

#include <nlohmann/json.hpp>

#include "os/output.hpp"
#include "picture/rendering.hpp"
#include "report/schemes/warnings.hpp"

namespace porcheck::commands {

Verdict verdict_of(search::Verdict verdict) {
  return verdict == search::Verdict::counterexample ? Verdict::refuted
         : verdict == search::Verdict::undecided    ? Verdict::undecided
                                                    : Verdict::holds;
}

Views with_warnings(Verdict verdict, std::function<std::string()> text, std::function<Json()> json,
                    const Context& context) {
  return {verdict,
          [text = std::move(text), &context](const Writer& write) {
            write(report::text_with_warnings(text(), context.warnings));
          },
          [json = std::move(json), &context](const Writer& write) {
            Json object = json();
            object["warnings"] = context.warnings;
            write(format_json(object));
          }};
}

bool save_outputs(const Views& views, const Context& context) {
  const std::optional<std::filesystem::path> folder = views.outputs.folder;
  const std::optional<std::string>& html_file = views.outputs.html;
  picture::Outlets outlets{
      .warn = [&](std::string_view line) { context.remark(std::string(line)); }};
  if (folder) {
    outlets.save = [&](const std::string& name, const std::string& content) {
      write_file(*folder / name, content, context.stop);
    };
  }
  return context.saved([&] {
    if (folder && views.files) {
      for (const OutputFile& file : views.files()) outlets.save(file.name, file.content);
    }
    if (!views.pages || (!folder && !html_file)) return;
    const std::string html = render(views.pages(), outlets, context.stop);
    if (folder) outlets.save("report.html", html);
    if (html_file) write_file(*html_file, html, context.stop);
  });
}

Option html_option(Outputs& outputs) {
  return {"--html", "FILE", "Write a page with pictures", word(outputs.html)};
}

Option pictures_option(Outputs& outputs) {
  return {"--out", "DIR", "Write that page, and each picture as SVG, DOT and TikZ",
          word(outputs.folder)};
}

}  // namespace porcheck::commands
