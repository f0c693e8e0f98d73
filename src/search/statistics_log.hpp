// What each size of a check cost, and how it was searched. Threads may share it.
#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "scheme/space.hpp"

namespace porcheck::search {

struct SizeStatistics {
  std::string size;
  double seconds = 0;  // summed over threads
  // Of the largest encoding, if the SAT engine ran.
  std::size_t variables = 0;
  std::size_t clauses = 0;
  std::vector<std::string> methods;  // in words, in the order of their first use
};

class StatisticsLog {
 public:
  void add_time(const scheme::Space& space, double seconds);
  void add_encoding(const scheme::Space& space, std::size_t variables, std::size_t clauses);
  void add_method(const scheme::Space& space, const std::string& method);
  // The smallest size first.
  std::vector<SizeStatistics> statistics(const std::vector<scheme::Space>& spaces) const;
  // The size that was last taken up.
  std::string current_size() const;

 private:
  SizeStatistics& entry(const scheme::Space& space);

  mutable std::mutex mutex_;
  std::map<std::string, SizeStatistics> sizes_;
  std::string current_size_;
};

// Adds the time from its making to its end.
class Stopwatch {
 public:
  Stopwatch(StatisticsLog* notebook, const scheme::Space& space);
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch();

 private:
  StatisticsLog* notebook_;
  const scheme::Space& space_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace porcheck::search
