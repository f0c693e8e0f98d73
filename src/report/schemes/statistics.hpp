// What `check --stats` adds to a report.
#pragma once

#include <string>
#include <vector>

#include "search/statistics_log.hpp"
#include "support/json.hpp"

namespace porcheck::report {

std::string statistics_text(const std::vector<search::SizeStatistics>& sizes);
Json statistics_json(const std::vector<search::SizeStatistics>& sizes);

}  // namespace porcheck::report
