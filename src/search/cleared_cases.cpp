#include "search/cleared_cases.hpp"

#include <memory>

#include "search/shortcut.hpp"

namespace porcheck::search {

scheme::Space representative_of(const Query& query) {
  scheme::Space space = query.space;
  if (goes_by_traces(query)) std::get<scheme::AutomatonSpace>(space.automata).states = 1;
  return space;
}

bool ClearedCases::is_cleared(const Key& key) {
  const std::lock_guard lock(mutex_);
  return cleared_.contains(key);
}

Sieve ClearedCases::sieve_for(const Query& query, const Stop& stop) {
  return [this, query, stop, sieve = std::make_shared<Sieve>()](const scheme::Prefix& prefix) {
    const Key key{name_of(query.space), prefix};
    if (is_cleared(key)) return false;
    if (!*sieve) *sieve = sat_sieve(query, stop);
    if ((*sieve)(prefix)) return true;
    const std::lock_guard lock(mutex_);
    cleared_.insert(key);
    return false;
  };
}

}  // namespace porcheck::search
