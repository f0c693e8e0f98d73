#include "engine/parallel_search.hpp"

#include <algorithm>
#include <limits>

#include "engine/batch_expander.hpp"
#include "engine/probes.hpp"
#include "engine/store/shared_pairs.hpp"
#include "os/team.hpp"

namespace porcheck::engine {
namespace {

constexpr std::size_t max_shards = 64;
// Long enough to make waiting for each other rare, and short enough for the targets to stay cached.
constexpr std::size_t tasks_per_thread_and_round = 128;

struct alignas(cache_line) Worker {
  Worker(std::unique_ptr<System> its_system, const Goal& goal, bool reduces, SharedPairs* pairs,
         std::size_t shards)
      : system(std::move(its_system)),
        product(*system, goal, pairs),
        expander(product, reduces),
        targets_by_shard(shards) {}

  std::unique_ptr<System> system;
  Product product;
  BatchExpander expander;
  std::vector<Keys> targets_by_shard;
  std::size_t transitions = 0;
};

// Ends all tasks of a round, as any exception does.
struct ParentFound {
  Key node;
};

class ParallelSearch {
 public:
  ParallelSearch(const SystemMaker& make_system, const Goal& goal, bool reduces,
                 const Parallelism& parallelism, Statistics& statistics, const Watch& watch)
      : make_system_(make_system),
        goal_(goal),
        reduces_(reduces),
        task_size_(parallelism.states_per_task),
        wants_probes_(parallelism.probes),
        statistics_(statistics),
        watch_(watch),
        team_(parallelism.jobs),
        levels_(std::min(team_.size(), max_shards)),
        workers_(team_.size()) {}

  std::optional<Run> run() {
    statistics_ = {.threads = team_.size(), .by_levels = true};
    Keys nodes;
    worker(0).product.initial(nodes);
    for (const Key root : nodes) levels_.add(levels_.shard_of(root), {&root, 1}, first_level);
    if (wants_probes_) probes_.emplace(*worker(0).system, goal_, reduces_);
    Level level = first_level;
    try {
      for (levels_.take_new(nodes); !nodes.empty(); levels_.take_new(nodes)) {
        if (auto deep = search_level(nodes, level)) return deep;
        if (++level == std::numeric_limits<Level>::max())
          throw LimitReached("the search has reached its limit of 4 billion levels");
      }
    } catch (const ViolationFound& found) {
      update_statistics();
      return run_to(found, level);
    }
    update_statistics();
    return std::nullopt;
  }

 private:
  // Made by the thread that uses it, so that the workers' buffers share no cache line.
  Worker& worker(std::size_t member) {
    if (!workers_[member])
      workers_[member] = std::make_unique<Worker>(
          make_system_(), goal_, reduces_, team_.size() > 1 ? &pairs_ : nullptr, levels_.shards());
    return *workers_[member];
  }

  // Calls `visit(worker, node, targets)` on the worker's thread.
  template <class Visit>
  void expand_each(std::span<const Key> nodes, Level level, Visit visit) {
    const auto work = [&](std::size_t member, std::size_t task) {
      Worker& own = worker(member);
      const std::span<const Key> part = slice(nodes, task * task_size_, task_size_);
      own.expander.expand(part, level, levels_);
      for (std::size_t i = 0; i < part.size(); ++i) visit(own, part[i], own.expander.targets(i));
      if (member == 0) report_progress(part.size());
    };
    team_.share((nodes.size() + task_size_ - 1) / task_size_, std::cref(work));
  }

  static std::span<const Key> slice(std::span<const Key> nodes, std::size_t first,
                                    std::size_t most) {
    return nodes.subspan(first, std::min(most, nodes.size() - first));
  }

  // Returns what a probe finds.
  std::optional<Run> search_level(std::span<const Key> nodes, Level level) {
    const std::size_t round_size = task_size_ * tasks_per_thread_and_round * team_.size();
    for (std::size_t first = 0; first < nodes.size(); first += round_size) {
      const std::span<const Key> round = slice(nodes, first, round_size);
      expand_each(round, level, [&](Worker& own, Key, std::span<const Key> targets) {
        own.transitions += targets.size();
        for (const Key target : targets)
          own.targets_by_shard[levels_.shard_of(target)].push_back(target);
      });
      if (round.size() > task_size_) {
        team_.share(levels_.shards(),
                    [&](std::size_t, std::size_t shard) { store_targets(shard, level + 1); });
      } else {
        for (std::size_t shard = 0; shard < levels_.shards(); ++shard)
          store_targets(shard, level + 1);
      }
      since_update_ += round.size();
      if (since_update_ >= states_between_reports) update_statistics();
      expanded_ += round.size();
      if (auto deep = let_probes_run()) return deep;
    }
    return std::nullopt;
  }

  std::optional<Run> let_probes_run() {
    while (probes_ && probes_->are_due(expanded_, statistics_)) {
      if (auto deep = probes_->take_turn(task_size_, watch_)) {
        update_statistics();
        probes_->add_figures_to(statistics_);
        statistics_.by_probe = true;
        return deep;
      }
      report_progress(states_between_reports);
    }
    return std::nullopt;
  }

  void store_targets(std::size_t shard, Level level) {
    for (const auto& sender : workers_) {
      if (!sender) continue;
      levels_.add(shard, sender->targets_by_shard[shard], level);
      sender->targets_by_shard[shard].clear();
    }
  }

  // Only between rounds.
  void update_statistics() {
    since_update_ = 0;
    pairs_.free_outgrown_tables();
    statistics_.states = levels_.size();
    statistics_.store_bytes = levels_.bytes() + pairs_.bytes();
    for (const auto& one : workers_) {
      if (!one) continue;
      statistics_.transitions += std::exchange(one->transitions, 0);
      statistics_.store_bytes += one->product.store_bytes();
      statistics_.claim_has_blocked |= one->product.claim_has_blocked();
    }
  }

  void report_progress(std::size_t expanded) {
    since_report_ += expanded;
    if (since_report_ < states_between_reports) return;
    since_report_ = 0;
    watch_.stop.check();
    watch_.monitor(statistics_);
  }

  // No parents are stored. Instead each level is expanded again until it yields one.
  Run run_to(const ViolationFound& found, Level last) {
    const auto [nodes, starts] = levels_.sorted_below(last);
    Run run{found.violation, {}, {}, 0};
    Keys path{found.node};
    for (Level level = last - 1; level >= first_level; --level) {
      path.push_back(parent_among({&nodes[starts[level]], starts[level + 1] - starts[level]}, level,
                                  path.back()));
      report_progress(1);
    }
    std::reverse(path.begin(), path.end());
    hand_over(run, path, worker(0).product, watch_);
    return run;
  }

  Key parent_among(std::span<const Key> nodes, Level level, Key child) {
    if (nodes.size() == 1) return nodes.front();
    try {
      expand_each(nodes, level, [&](const Worker&, Key node, std::span<const Key> targets) {
        if (std::find(targets.begin(), targets.end(), child) != targets.end())
          throw ParentFound{node};
      });
    } catch (const ParentFound& parent) {
      return parent.node;
    }
    throw Disagreement("the parallel search stored a state that no earlier state leads to");
  }

  const SystemMaker& make_system_;
  const Goal& goal_;
  bool reduces_;
  std::size_t task_size_;
  bool wants_probes_;
  Statistics& statistics_;
  const Watch& watch_;
  Team team_;
  Levels levels_;
  std::vector<std::unique_ptr<Worker>> workers_;
  SharedPairs pairs_;
  std::optional<Probes> probes_;
  std::size_t expanded_ = 0;
  std::size_t since_update_ = 0;
  std::size_t since_report_ = 0;
};

struct WorthThreads {};

}  // namespace

bool needs_cycles(const Goal& goal) {
  // A monitor may need to see the last state once more.
  return goal.claim != nullptr &&
         (!goal.claim->is_monitor || goal.weakly_fair || goal.at_dead_end != AtDeadEnd::stutter);
}

std::optional<Run> explore_in_parallel(const SystemMaker& make_system, const Goal& goal,
                                       const Algorithm& algorithm, const Parallelism& parallelism,
                                       Statistics& statistics, const Watch& watch) {
  if ((parallelism.jobs <= 1 && !parallelism.even_alone) || needs_cycles(goal) ||
      algorithm.reduction == Reduction::twophase)
    return explore(*make_system(), goal, algorithm, statistics, watch);
  const auto until_large = [&](const Statistics& figures) {
    watch.monitor(figures);
    if (figures.states > parallelism.sequential_states) throw WorthThreads{};
  };
  try {
    Watch while_small = watch;
    while_small.monitor = until_large;
    if (parallelism.sequential_states > 0)
      return explore(*make_system(), goal, algorithm, statistics, while_small);
  } catch (const WorthThreads&) {
    // Its stack means nothing to a breadth-first search, so that one starts afresh.
  }
  Parallelism by_levels = parallelism;
  by_levels.probes = parallelism.probes && algorithm.order == Order::depth_first;
  return ParallelSearch(make_system, goal, algorithm.reduction == Reduction::ample, by_levels,
                        statistics, watch)
      .run();
}

}  // namespace porcheck::engine
