// Adds warnings to a report of any kind.
#pragma once

#include <string>
#include <vector>

namespace porcheck::report {

std::string text_with_warnings(std::string text, const std::vector<std::string>& warnings);

}  // namespace porcheck::report
