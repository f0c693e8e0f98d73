#include "trials/network.hpp"

#include <algorithm>

namespace porcheck::trials {
namespace {

using buchi::Letter;
using Edges = std::vector<NetworkEdge>;

// Locations are numbered in the order in which the edges first lead to them.
struct Generator {
  const NetworkBounds& bounds;
  const std::function<bool(const Network&)>& visit;
  Edges kinds;
  Network network;

  bool extend(std::size_t edges_left, std::size_t places) {
    if (edges_left == 0) return visit(network);
    const std::size_t process = network.processes.size() - 1;
    const std::size_t first =
        network.processes[process].empty() ? 0 : index(network.processes[process].back().source);
    for (std::size_t source = first; source < places; ++source) {
      for (const Place target : ids<Place>(std::min(places + 1, bounds.locations))) {
        for (const NetworkEdge& kind : kinds) {
          network.processes[process].push_back(
              {id_at<Place>(source), target, kind.awaits, kind.sets});
          if (extend(edges_left - 1, std::max(places, index(target) + 1))) return true;
          network.processes[process].pop_back();
        }
      }
    }
    if (network.processes[process].empty() || network.processes.size() == bounds.processes)
      return false;
    network.processes.emplace_back();
    if (extend(edges_left, 1)) return true;
    network.processes.pop_back();
    return false;
  }
};

// Drops what cannot be reached, and numbers the rest as the generator does.
Network tidied(const Network& network) {
  Network result{network.initial, {}};
  for (const Edges& edges : network.processes) {
    std::vector<Place> order{Place{}};
    Edges kept;
    for (std::size_t source = 0; source < order.size(); ++source) {
      for (const NetworkEdge& edge : edges) {
        if (edge.source != order[source]) continue;
        const auto target = static_cast<std::size_t>(
            std::find(order.begin(), order.end(), edge.target) - order.begin());
        if (target == order.size()) order.push_back(edge.target);
        kept.push_back({id_at<Place>(source), id_at<Place>(target), edge.awaits, edge.sets});
      }
    }
    if (!kept.empty()) result.processes.push_back(std::move(kept));
  }
  return result;
}

}  // namespace

std::size_t Network::edges() const {
  std::size_t count = 0;
  for (const Edges& of_process : processes) count += of_process.size();
  return count;
}

bool any_network(const NetworkBounds& bounds, const std::vector<Letter>& letters,
                 const std::function<bool(const Network&)>& visit) {
  std::vector<std::optional<Letter>> choices{std::nullopt};
  choices.insert(choices.end(), letters.begin(), letters.end());
  Generator generator{bounds, visit, {}, {}};
  for (const auto awaits : choices) {
    for (const auto sets : choices) {
      if (!sets || sets != awaits) generator.kinds.push_back({{}, {}, awaits, sets});
    }
  }
  return std::any_of(letters.begin(), letters.end(), [&](Letter initial) {
    generator.network = {initial, {Edges{}}};
    return generator.extend(bounds.edges, 1);
  });
}

Network random_network(const NetworkBounds& bounds, const std::vector<Letter>& letters,
                       std::mt19937_64& random) {
  const auto letter = [&] { return letters[random() % letters.size()]; };
  Network network{letter(), std::vector<Edges>(bounds.processes)};
  std::vector<std::size_t> places(bounds.processes, 1);
  // Skewed choices give some networks one large process, and some mostly private steps.
  const std::size_t favourite = random() % bounds.processes;
  const std::size_t favour = random() % 100;
  const std::size_t shared = 10 + random() % 40;
  for (std::size_t left = bounds.edges - random() % (bounds.edges / 2 + 1); left > 0; --left) {
    const std::size_t process =
        left > bounds.processes && random() % 100 < favour ? favourite : left % bounds.processes;
    const std::size_t known = places[process];
    const std::size_t target =
        known < bounds.locations && random() % 2 == 0 ? places[process]++ : random() % known;
    NetworkEdge edge{id_at<Place>(random() % known), id_at<Place>(target), {}, {}};
    if (random() % 100 < shared) edge.sets = letter();
    if (random() % 200 < shared) edge.awaits = letter();
    Edges& edges = network.processes[process];
    edges.insert(edges.begin() + static_cast<long>(random() % (edges.size() + 1)), edge);
  }
  return tidied(network);
}

std::vector<Network> simpler_networks(const Network& network) {
  std::vector<Network> simpler;
  for (std::size_t process = 0; process < network.processes.size(); ++process) {
    for (std::size_t i = 0; i < network.processes[process].size(); ++i) {
      const NetworkEdge edge = network.processes[process][i];
      const auto add = [&](auto change) {
        Network copy = network;
        change(copy.processes[process]);
        simpler.push_back(tidied(copy));
      };
      add([&](Edges& edges) { edges.erase(edges.begin() + static_cast<long>(i)); });
      add([&](Edges& edges) {
        edges.erase(edges.begin() + static_cast<long>(i));
        for (NetworkEdge& other : edges) {
          for (Place* place : {&other.source, &other.target}) {
            if (*place == std::max(edge.source, edge.target))
              *place = std::min(edge.source, edge.target);
          }
        }
      });
      if (edge.awaits) add([&](Edges& edges) { edges[i].awaits.reset(); });
      if (edge.sets) add([&](Edges& edges) { edges[i].sets.reset(); });
    }
  }
  return simpler;
}

void NetworkSystem::initial(engine::Steps& out) {
  engine::StateBytes state(width());
  state.at(0) = static_cast<std::uint8_t>(network_.initial);
  out.add(state.data(), {});
}

bool NetworkSystem::add_steps(engine::State state, std::size_t process, engine::Steps& out) const {
  const std::size_t before = out.size();
  for (const NetworkEdge& edge : network_.processes[process]) {
    if (index(edge.source) != state[1 + process] ||
        (edge.awaits && index(*edge.awaits) != state[0]))
      continue;
    std::uint8_t* next = out.add(state.data(), {id_at<engine::ProcessId>(process)});
    next[1 + process] = static_cast<std::uint8_t>(edge.target);
    if (edge.sets) next[0] = static_cast<std::uint8_t>(*edge.sets);
  }
  return out.size() > before;
}

// The order of processes, and what counts as safe, are those of a Promela model.
void NetworkSystem::successors(engine::State state, engine::Steps& out) {
  for (std::size_t process = network_.processes.size(); process-- > 0;)
    add_steps(state, process, out);
}

bool NetworkSystem::is_safe(std::size_t process, Place place) const {
  const Edges& own = network_.processes[process];
  const auto another_writes = [&] {
    return std::any_of(
        network_.processes.begin(), network_.processes.end(), [&](const Edges& edges) {
          return &edges != &own &&
                 std::any_of(edges.begin(), edges.end(),
                             [](const NetworkEdge& edge) { return edge.sets.has_value(); });
        });
  };
  return std::none_of(own.begin(), own.end(), [&](const NetworkEdge& edge) {
    return edge.source == place && (edge.sets || (edge.awaits && another_writes()));
  });
}

std::optional<engine::ProcessId> NetworkSystem::safe_successors(engine::State state,
                                                                engine::ProcessId from,
                                                                engine::Steps& out) {
  for (std::size_t process = index(from); process < network_.processes.size(); ++process) {
    if (is_safe(process, id_at<Place>(state[1 + process])) && add_steps(state, process, out))
      return id_at<engine::ProcessId>(process);
  }
  return std::nullopt;
}

}  // namespace porcheck::trials
