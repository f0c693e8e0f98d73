// The cases that the sieves of one sweep have cleared. Threads may share it.
//
// A search for lost traces does not look at the automaton. So a case that it has cleared for one
// size of automaton is clear for all of them, and need not be solved again.
#pragma once

#include <mutex>
#include <set>

#include "search/cases.hpp"
#include "search/engines.hpp"

namespace porcheck::search {

// The space whose sieve serves for the query's: a search for lost traces ignores the automaton, so
// the least size of it stands for all.
scheme::Space representative_of(const Query& query);

class ClearedCases {
 public:
  // The SAT engine's sieve for a representative. It is only built if a case is new.
  Sieve sieve_for(const Query& query, const Stop& stop);

 private:
  using Key = std::pair<std::string, scheme::Prefix>;
  bool is_cleared(const Key& key);

  std::mutex mutex_;
  std::set<Key> cleared_;
};

}  // namespace porcheck::search
