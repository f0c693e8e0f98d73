// A case is cleared if a sieve says no to it, or if its whole space has proved empty. A sieve may
// say yes in error and may number instances in its own way, so only this is claimed: a space whose
// cases are all cleared has no instance.
//
// An instance never comes from a sieve, whose state depends on the cases that its thread happened
// to get. It comes from a fresh search of the whole space, and so is the same for any threads.
#include "search/sweep.hpp"

#include <atomic>
#include <deque>
#include <mutex>
#include <utility>

#include "scheme/letters.hpp"
#include "search/cleared_cases.hpp"
#include "search/schedule.hpp"
#include "search/statistics_log.hpp"
#include "support/invariant.hpp"

namespace porcheck::search {
namespace {

using Search = std::optional<scheme::Instance> (*)(const Query&, const Stop&);

// The exact search of one space, which all threads share.
class WholeSearch {
 public:
  enum class Answer { unknown, empty, has_instance };

  Answer answer() const { return answer_; }

  // Searches unless another thread has, or waits for the one that does. If a search throws, the
  // answer stays unknown.
  Answer settle(Search search, const Query& query, const Stop& stop) {
    const std::lock_guard lock(mutex_);
    if (answer_ == Answer::unknown) {
      instance_ = search(query, stop);
      answer_ = instance_ ? Answer::has_instance : Answer::empty;
    }
    return answer_;
  }

  // Once all threads have ended.
  std::optional<scheme::Instance> take_instance() { return std::move(instance_); }

 private:
  std::mutex mutex_;
  std::atomic<Answer> answer_ = Answer::unknown;
  std::optional<scheme::Instance> instance_;
};

// A thread keeps its sieve from case to case, for what it has learnt about its space.
struct KeptSieve {
  std::optional<SpaceId> space;
  Sieve sieve;
};

// False if the case's space has an instance.
bool clear_case(const Case& part, const Question& question, const Query& query,
                ClearedCases& cleared_cases, WholeSearch& whole, KeptSieve& kept,
                const Stop& stop) {
  using Answer = WholeSearch::Answer;
  if (const Answer known = whole.answer(); known != Answer::unknown) return known == Answer::empty;
  // Taken out, since a sieve that is stopped halfway must not be asked again.
  KeptSieve own = std::exchange(kept, {});
  const bool by_sat = question.engine == Engine::sat;
  Query sieved = query;
  if (by_sat) sieved.space = representative_of(query);
  if (query.notebook != nullptr && name_of(sieved.space) != name_of(query.space))
    query.notebook->add_method(query.space, "by the lost traces of " + name_of(sieved.space));
  if (own.space != part.space) {
    own.sieve = nullptr;  // frees one solver before the next is built
    own.sieve = by_sat ? cleared_cases.sieve_for(sieved, stop) : enumeration_sieve(query, stop);
    own.space = part.space;
  }
  // Another thread may have found the space empty while the sieve was built.
  const bool in_doubt = whole.answer() != Answer::empty && own.sieve(part.prefix);
  const Search search = by_sat ? search_whole_by_sat : search_by_enumeration;
  if (in_doubt && whole.settle(search, query, stop) == Answer::has_instance) return false;
  kept = std::move(own);
  return true;
}

Sweep sweep_each(const scheme::Scheme& scheme, scheme::NodeId last, const Question& question,
                 const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
                 const Stop& stop, const OnCleared& on_cleared) {
  std::deque<WholeSearch> wholes(spaces.size());
  std::vector<KeptSieve> sieves(question.jobs);
  std::mutex reporting;
  ClearedCases cleared_cases;
  StatisticsLog* notebook = last == scheme.refuted ? question.notebook : nullptr;
  const auto is_hit = [&](std::size_t at, std::size_t worker, const Stop& own) {
    const Case& part = cases[at];
    const Stopwatch stopwatch(notebook, spaces[part.space]);
    const Query query{.scheme = scheme,
                      .goal = goal_with(scheme, last),
                      .space = spaces[part.space],
                      .notebook = notebook};
    if (!clear_case(part, question, query, cleared_cases, wholes[index(part.space)], sieves[worker],
                    own))
      return true;
    const std::lock_guard lock(reporting);
    on_cleared(at);
    return false;
  };
  const FirstHit first =
      find_first(cases.size(), question.jobs, stop, keep_apart(spaces, cases), is_hit);

  Sweep result{first.misses, std::nullopt, first.error};
  if (first.hit) {
    result.instance = wholes[index(cases[first.misses].space)].take_instance();
    invariant(result.instance.has_value(),
              "the space of a case that is not cleared has an instance");
  }
  return result;
}

// A scheme that cannot see an unused letter keeps its value when one is added, and each class keeps
// the automaton. So if a size has no instance with the most letters, it has none with fewer.
bool most_letters_suffice(const scheme::Scheme& scheme, const Question& question) {
  return std::holds_alternative<ClassBounds>(question.property) && question.has_all_cases &&
         question.break_symmetry && question.engine == Engine::sat &&
         question.sort_bounds.empty() && !scheme::sees_unused_letters(scheme);
}

}  // namespace

Sweep sweep(const scheme::Scheme& scheme, scheme::NodeId last, const Question& question,
            const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
            const Stop& stop, const OnCleared& on_cleared) {
  if (!most_letters_suffice(scheme, question))
    return sweep_each(scheme, last, question, spaces, cases, stop, on_cleared);
  const auto has_most_letters = [&](std::size_t at) {
    return std::get<scheme::AutomatonSpace>(spaces[cases[at].space].automata).letters ==
           std::get<ClassBounds>(question.property).letters;
  };
  // The cases with fewer letters stand right before the first case of their size with the most.
  const auto first_with_fewer = [&](std::size_t at) {
    while (at > 0 && !has_most_letters(at - 1)) --at;
    return at;
  };
  std::vector<std::size_t> positions;
  std::vector<Case> widest;
  for (std::size_t at = 0; at < cases.size(); ++at) {
    if (!has_most_letters(at)) continue;
    positions.push_back(at);
    widest.push_back(cases[at]);
  }
  Sweep result = sweep_each(scheme, last, question, spaces, widest, stop, [&](std::size_t at) {
    for (std::size_t each = first_with_fewer(positions[at]); each <= positions[at]; ++each)
      on_cleared(each);
  });
  if (result.cleared == widest.size()) return {cases.size(), std::nullopt, nullptr};
  std::size_t end = positions[result.cleared];
  while (end > 0 && cases[end - 1].space == cases[end].space) --end;
  const std::size_t begin = first_with_fewer(end);
  if (result.error) return {begin, std::nullopt, result.error};
  Sweep fewer = sweep_each(scheme, last, question, spaces, cases.subspan(begin, end - begin), stop,
                           [](std::size_t) {});
  fewer.cleared += begin;
  if (fewer.instance || fewer.error) return fewer;
  result.cleared = positions[result.cleared];
  return result;
}

}  // namespace porcheck::search
