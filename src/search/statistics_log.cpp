#include "search/statistics_log.hpp"

#include <algorithm>

#include "search/cases.hpp"

namespace porcheck::search {

SizeStatistics& StatisticsLog::entry(const scheme::Space& space) {
  current_size_ = name_of(space);
  return sizes_.try_emplace(current_size_, SizeStatistics{current_size_}).first->second;
}

void StatisticsLog::add_time(const scheme::Space& space, double seconds) {
  const std::lock_guard lock(mutex_);
  entry(space).seconds += seconds;
}

void StatisticsLog::add_encoding(const scheme::Space& space, std::size_t variables,
                                 std::size_t clauses) {
  const std::lock_guard lock(mutex_);
  SizeStatistics& size = entry(space);
  if (clauses <= size.clauses) return;
  size.variables = variables;
  size.clauses = clauses;
}

void StatisticsLog::add_method(const scheme::Space& space, const std::string& method) {
  const std::lock_guard lock(mutex_);
  std::vector<std::string>& methods = entry(space).methods;
  if (std::ranges::find(methods, method) == methods.end()) methods.push_back(method);
}

std::vector<SizeStatistics> StatisticsLog::statistics(
    const std::vector<scheme::Space>& spaces) const {
  const std::lock_guard lock(mutex_);
  std::vector<SizeStatistics> all;
  for (const scheme::Space& space : spaces) {
    if (const auto found = sizes_.find(name_of(space)); found != sizes_.end())
      all.push_back(found->second);
  }
  return all;
}

std::string StatisticsLog::current_size() const {
  const std::lock_guard lock(mutex_);
  return current_size_;
}

Stopwatch::Stopwatch(StatisticsLog* notebook, const scheme::Space& space)
    : notebook_(notebook), space_(space) {
  if (notebook_ != nullptr) notebook_->add_time(space_, 0);
}

Stopwatch::~Stopwatch() {
  if (notebook_ != nullptr)
    notebook_->add_time(
        space_, std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count());
}

}  // namespace porcheck::search
