#include "report/schemes/statistics.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace porcheck::report {

std::string statistics_text(const std::vector<search::SizeStatistics>& sizes) {
  std::vector<std::vector<std::string>> rows{{"size", "seconds", "variables", "clauses", "method"}};
  for (const search::SizeStatistics& size : sizes) {
    rows.push_back({size.size, fmt::format("{:.2f}", size.seconds), std::to_string(size.variables),
                    std::to_string(size.clauses), join(size.methods, "; ")});
  }
  return "\nStatistics\n" + table(rows);
}

Json statistics_json(const std::vector<search::SizeStatistics>& sizes) {
  Json rows = Json::array();
  for (const search::SizeStatistics& size : sizes) {
    rows.push_back({{"size", size.size},
                    {"seconds", size.seconds},
                    {"variables", size.variables},
                    {"clauses", size.clauses},
                    {"method", join(size.methods, "; ")}});
  }
  return rows;
}

}  // namespace porcheck::report
