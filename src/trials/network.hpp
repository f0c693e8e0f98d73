// Small networks of processes, on which the real algorithms are put on trial.
#pragma once

#include <functional>
#include <optional>
#include <random>
#include <vector>

#include "buchi/letter_automaton.hpp"
#include "engine/graph/system.hpp"

namespace porcheck::trials {

constexpr std::size_t max_network_processes = 8;
constexpr std::size_t max_network_locations = 32;

enum class Place : std::uint8_t {};  // a location of a process; each starts at 0

struct NetworkEdge {
  Place source;
  Place target;
  std::optional<buchi::Letter> awaits;
  std::optional<buchi::Letter> sets;
};

// A process's local state is its location. The one shared variable holds the current letter.
struct Network {
  buchi::Letter initial{};
  std::vector<std::vector<NetworkEdge>> processes;  // edges by source, in the order they are tried

  std::size_t edges() const;
};

struct NetworkBounds {
  std::size_t processes;
  std::size_t locations;
  std::size_t edges;  // of all processes together
};

// Every network with exactly `bounds.edges` edges over these letters, in which each process has an
// edge and can reach its locations. Stops, and returns true, when `visit` does.
bool any_network(const NetworkBounds& bounds, const std::vector<buchi::Letter>& letters,
                 const std::function<bool(const Network&)>& visit);

Network random_network(const NetworkBounds& bounds, const std::vector<buchi::Letter>& letters,
                       std::mt19937_64& random);

// The networks that are one edge, condition or assignment simpler, or have two locations joined.
std::vector<Network> simpler_networks(const Network& network);

class NetworkSystem : public engine::System {
 public:
  explicit NetworkSystem(const Network& network) : network_(network) {}

  std::size_t width() const override { return 1 + network_.processes.size(); }
  void initial(engine::Steps& out) override;
  void successors(engine::State state, engine::Steps& out) override;
  std::optional<engine::ProcessId> safe_successors(engine::State state, engine::ProcessId from,
                                                   engine::Steps& out) override;
  std::optional<bool> holds(engine::State state, buchi::PropositionId proposition) override {
    return (std::size_t{state[0]} >> index(proposition) & 1U) != 0;
  }
  bool may_end(engine::State /*state*/) override { return true; }

 private:
  bool add_steps(engine::State state, std::size_t process, engine::Steps& out) const;
  bool is_safe(std::size_t process, Place place) const;

  const Network& network_;
};

}  // namespace porcheck::trials
