#include "commands/check_warnings.hpp"

#include <algorithm>
#include <new>

#include "commands/limits.hpp"
#include "os/output.hpp"
#include "report/check_report.hpp"
#include "report/warnings.hpp"

namespace porcheck::cli {

void Warnings::add(const std::string& text) {
  if (std::ranges::find(texts_, text) != texts_.end()) return;
  warn("warning: " + text);
  texts_.push_back(text);
}

void Warnings::add_all(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) add(text);
}

void print_answer(const Arguments& arguments, const std::string& report, const Warnings& warnings) {
  print(arguments.has("--json") ? report::json_with_warnings(report, warnings.texts())
                                : report::text_with_warnings(report, warnings.texts()),
        stop_from(arguments));
}

Exit run_with_warnings(const Arguments& arguments, Exit (*command)(const Arguments&, Warnings&)) {
  Warnings warnings;
  std::string reason;
  try {
    return command(arguments, warnings);
  } catch (const LimitReached& limit) {
    reason = limit.what();
  } catch (const std::bad_alloc&) {
    reason = "out of memory";
  }
  warn("undecided: " + reason);
  if (arguments.has("--json"))
    saved([&] { print_answer(arguments, report::undecided_json(reason), warnings); });
  return Exit::undecided;
}

}  // namespace porcheck::cli
