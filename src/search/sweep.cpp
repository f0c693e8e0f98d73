#include "search/sweep.hpp"

#include <deque>
#include <mutex>
#include <utility>

#include "search/schedule.hpp"

namespace porcheck::search {

Sweep sweep(const scheme::Scheme& scheme, scheme::NodeId last, const Question& question,
            const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
            const Stop& stop, const OnCleared& on_cleared) {
  // A space that its sieve does not clear is searched once, in one piece.
  struct Whole {
    std::mutex mutex;
    std::atomic<bool> is_empty = false;
    std::atomic<bool> has_instance = false;
    std::optional<scheme::Instance> instance;
  };
  std::deque<Whole> wholes(spaces.size());
  std::vector<std::pair<std::optional<SpaceId>, Sieve>> sieves(question.jobs);
  std::mutex reporting;
  const bool by_sat = question.engine == Engine::sat;

  const FirstHit first = find_first(
      cases.size(), question.jobs, stop, keep_apart(spaces, cases),
      [&](std::size_t at, std::size_t worker, const Stop& own) {
        const Case& current = cases[at];
        Whole& whole = wholes[index(current.space)];
        if (whole.has_instance) return true;
        const Query query{scheme, goal_with(scheme, last), spaces[current.space]};
        // Taken out, since a sieve that is stopped halfway must not be asked again.
        auto [space, sieve] = std::exchange(sieves[worker], {});
        if (!whole.is_empty && space != current.space) {
          sieve = nullptr;
          sieve = (by_sat ? sat_sieve : enumeration_sieve)(query, own);
          space = current.space;
        }
        if (!whole.is_empty && sieve(current.prefix)) {
          const std::lock_guard lock(whole.mutex);
          if (!whole.is_empty && !whole.instance)
            whole.instance = (by_sat ? search_whole_by_sat : search_by_enumeration)(query, own);
          whole.has_instance = whole.instance.has_value();
          if (whole.instance) return true;
          whole.is_empty = true;
        }
        sieves[worker] = {space, std::move(sieve)};
        const std::lock_guard lock(reporting);
        on_cleared(at);
        return false;
      });
  return {first.misses,
          first.hit ? std::move(wholes[index(cases[first.misses].space)].instance) : std::nullopt,
          first.error};
}

}  // namespace porcheck::search
