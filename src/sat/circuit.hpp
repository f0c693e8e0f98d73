// A Boolean circuit of shared AND gates, and constraints on it.
//
// Negation is a bit of a literal, so OR is an AND too, and a gate with the same operands is made
// only once. Constants are folded as gates are made. An encoding can therefore be written for the
// general case, and what a given automaton or a fixed table decides never reaches the solver.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "support/ids.hpp"
#include "support/stop.hpp"

namespace porcheck::sat {

enum class Wire : std::uint32_t {};

// A wire or its negation.
enum class Lit : std::uint32_t { no = 0, yes = 1 };
using Lits = std::vector<Lit>;

constexpr Lit operator!(Lit lit) { return id_at<Lit>(index(lit) ^ 1U); }
constexpr Lit constant(bool value) { return value ? Lit::yes : Lit::no; }
constexpr Wire wire_of(Lit lit) { return id_at<Wire>(index(lit) / 2); }
constexpr bool is_negated(Lit lit) { return index(lit) % 2 != 0; }

class Circuit {
 public:
  explicit Circuit(const Stop& stop) : poll_(stop), operands_(1) {}

  Lit input();
  Lits inputs(std::size_t count);
  Lit all(Lits operands);
  Lit any(Lits operands);
  Lit implies(Lit premise, Lit conclusion) { return any({!premise, conclusion}); }
  Lit same(Lit left, Lit right) { return all({implies(left, right), implies(right, left)}); }

  // Requires that one of the literals is true.
  void require(Lits clause);
  void require_at_most(const Lits& lits, std::size_t most);
  // `count` literals of which exactly one is true.
  Lits one_of(std::size_t count);

  // Throws once the search is stopped.
  void poll() { poll_(); }
  const Stop& stop() const { return poll_.stop(); }

  // Empty for an input.
  const Lits& operands(Wire wire) const { return operands_[wire]; }
  std::size_t wires() const { return operands_.size(); }
  // The clauses that were required since the last call.
  std::vector<Lits> take_clauses() { return std::move(clauses_); }

 private:
  void account(std::size_t literals);

  StopPoll poll_;
  IdVector<Wire, Lits> operands_;
  std::unordered_multimap<std::size_t, Wire> gates_by_hash_;
  std::vector<Lits> clauses_;
  std::size_t size_ = 0;
};

}  // namespace porcheck::sat
