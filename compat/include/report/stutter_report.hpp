// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string stutter_json(const std::vector<StutterFindings>& all);

}  // namespace porcheck::report
