#include "report/schemes/warnings.hpp"

namespace porcheck::report {

std::string text_with_warnings(std::string text, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) text += "Warning: " + warning + "\n";
  return text;
}

}  // namespace porcheck::report
