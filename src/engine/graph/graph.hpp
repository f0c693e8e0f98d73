// What the searches see of a system and its claim: nodes, their edges, and reduced sets on offer.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "engine/graph/key_table.hpp"
#include "engine/graph/system.hpp"

namespace porcheck::engine {

using Keys = std::vector<Key>;

enum class Violation : std::uint8_t {
  fault,  // a step from the last state fails
  deadlock,
  claim_matched,  // whatever follows, the claim accepts
  claim_fault,    // a proposition cannot be evaluated
  cycle,
};

struct Expansion {
  std::optional<Violation> violation;
  bool accepting = false;
};

// Each function appends to `out`, and gives the same answer whenever it is asked again.
class Graph {
 public:
  Graph() = default;
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;
  virtual ~Graph() = default;

  virtual void initial(Keys& out) = 0;
  virtual Expansion all(Key node, Keys& out) = 0;

  struct Candidate {
    ProcessId process;
    Expansion expansion;
  };
  // The first reduced set from `from` on.
  virtual std::optional<Candidate> candidate(Key /*node*/, ProcessId /*from*/, Keys& /*out*/) {
    return std::nullopt;
  }
};

inline ProcessId after(ProcessId process) { return id_at<ProcessId>(index(process) + 1); }

// Which edges of a node a search follows: those of a candidate, or all.
using Choice = std::optional<ProcessId>;
inline std::uint32_t pack(Choice choice) {
  return static_cast<std::uint32_t>(choice ? index(*choice) : max_processes);
}
inline Choice unpack_choice(std::uint32_t byte) {
  return byte == max_processes ? Choice() : id_at<ProcessId>(byte);
}

inline Expansion expand_again(Graph& graph, Key node, Choice choice, Keys& out) {
  return choice ? graph.candidate(node, *choice, out).value().expansion : graph.all(node, out);
}

// A path from an initial node. For a cycle, its last node leads back to `nodes[loop_start]`.
struct Path {
  Violation violation;
  Keys nodes;
  std::size_t loop_start = 0;
};

// A search keeps this up to date, so that the figures outlive an exception.
struct Statistics {
  std::size_t states = 0;
  std::size_t transitions = 0;
  std::size_t store_bytes = 0;
  std::size_t threads = 1;
  bool claim_has_blocked = false;  // it had no move for some step
  bool by_levels = false;          // the search of parallel_search.hpp, on however many threads
  bool by_probe = false;           // a depth-first probe beside that search found the violation
};

struct BitstateFigures {
  std::size_t table_bytes;
  // Of the states that the search came to, the share that it probably did not take for old ones.
  // What lies only beyond a missed state is not counted, so the true coverage can be far lower.
  double coverage = 1;
  std::size_t depth_cuts = 0;  // steps that were not followed, since the stack was full
};

// Is shown the figures now and then, and may throw to end the search.
using Monitor = std::function<void(const Statistics&)>;
constexpr std::size_t states_between_reports = 1024;

}  // namespace porcheck::engine
