#include "buchi/formats/json_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "buchi/alphabet.hpp"
#include "support/error.hpp"

namespace porcheck::buchi {
namespace {

constexpr std::size_t max_letter_bits = 31;
constexpr std::size_t max_written_edges = 2'000'000;
constexpr std::size_t format_version = 1;

struct Listing {
  std::size_t states;
  std::size_t letters;
  std::vector<std::string> propositions;
  std::vector<StateId> initial;
  std::vector<StateId> accepting;
  std::vector<LetterEdge> edges;
};

std::vector<StateId> members(const IdVector<StateId, bool>& flags) {
  std::vector<StateId> list;
  for (const StateId state : flags.keys()) {
    if (flags[state]) list.push_back(state);
  }
  return list;
}

Json listing_json(const Listing& listing) {
  Json edges = Json::array();
  for (const LetterEdge& edge : listing.edges)
    edges.push_back({edge.source, edge.letter, edge.target});
  return {{"states", listing.states},
          {"letters", listing.letters},
          {"propositions", listing.propositions},
          {"initial", listing.initial},
          {"accepting", listing.accepting},
          {"edges", std::move(edges)}};
}

std::vector<StateId> read_states(const JsonField& field, std::size_t states) {
  std::set<StateId> found;
  for (const JsonField& state : field.items()) found.insert(state.id<StateId>(states));
  return {found.begin(), found.end()};
}

Listing read_listing(const JsonField& field, std::size_t most_states,
                     std::size_t most_propositions) {
  Listing listing{field["states"].number(0, most_states),
                  field["letters"].number(1, std::size_t{1} << most_propositions)};
  for (const JsonField& name : field["propositions"].items()) {
    if (listing.propositions.size() == most_propositions)
      name.fail(fmt::format("the limit is {} propositions", most_propositions));
    if (std::count(listing.propositions.begin(), listing.propositions.end(), name.text()) != 0)
      name.fail("this proposition is listed twice");
    listing.propositions.push_back(name.text());
  }
  if (std::size_t{1} << listing.propositions.size() < listing.letters)
    field["propositions"].fail("too few for the letters");
  listing.initial = read_states(field["initial"], listing.states);
  listing.accepting = read_states(field["accepting"], listing.states);
  for (const JsonField& edge : field["edges"].items()) {
    const std::vector<JsonField> parts = edge.items(3);
    listing.edges.push_back({parts[0].id<StateId>(listing.states),
                             parts[1].id<Letter>(listing.letters),
                             parts[2].id<StateId>(listing.states)});
  }
  return listing;
}

Listing list_letters(const Automaton& automaton) {
  const Propositions& propositions = automaton.header.propositions;
  const auto refuse = [] {
    return LimitReached(
        fmt::format("JSON has an edge for each letter, and the limits are {} propositions and {} "
                    "edges; use --to hoa",
                    max_letter_bits, max_written_edges));
  };
  if (propositions.size() > max_letter_bits) throw refuse();
  Listing listing{automaton.states.size(), std::size_t{1} << propositions.size(), propositions,
                  automaton.initial};
  for (const StateId state : automaton.states.keys()) {
    if (automaton.states[state].accepting) listing.accepting.push_back(state);
    for (const Edge& edge : automaton.states[state].edges) {
      const auto letters =
          valuations(edge.guard, propositions.size(), max_written_edges - listing.edges.size());
      if (!letters) throw refuse();
      for (const Valuation& letter : *letters)
        listing.edges.push_back({state, id_at<Letter>(bits_of(letter)), edge.target});
    }
  }
  std::sort(listing.edges.begin(), listing.edges.end());
  listing.edges.erase(std::unique(listing.edges.begin(), listing.edges.end()), listing.edges.end());
  return listing;
}

Automaton read_automaton(const JsonField& field) {
  if (field.has("witness")) return read_automaton(field["witness"]);
  if (field.has("automaton")) return read_automaton(field["automaton"]);
  if (field.has("version") && field["version"].number(1, 1'000'000) > format_version) {
    field["version"].fail(
        fmt::format("this release reads automata up to version {}", format_version));
  }
  const Listing listing = read_listing(field, max_states, max_letter_bits);
  Automaton automaton{
      {"", {listing.propositions.begin(), listing.propositions.end()}, {}}, listing.initial, {}};
  automaton.states.resize(listing.states);
  for (const StateId state : listing.accepting) automaton.states[state].accepting = true;
  std::map<std::pair<StateId, StateId>, Guard> guards;
  for (const auto& [source, letter, target] : listing.edges) {
    guards[{source, target}] |=
        Guard::exactly(valuation_of(index(letter)), listing.propositions.size());
  }
  for (const auto& [ends, guard] : guards)
    automaton.states[ends.first].edges.push_back({guard, ends.second});
  return automaton;
}

}  // namespace

Json to_json(const LetterAutomaton& automaton) {
  return listing_json({automaton.states(), automaton.letters(), automaton.propositions,
                       members(automaton.initial), members(automaton.accepting),
                       automaton.edges()});
}

LetterAutomaton read_letter_automaton(const JsonField& field) {
  const Listing listing =
      read_listing(field, LetterAutomaton::max_states, LetterAutomaton::max_propositions);
  if (listing.states == 0) field["states"].fail("the automaton of an instance needs a state");
  LetterAutomaton automaton(listing.states, listing.letters);
  automaton.propositions.assign(listing.propositions.begin(), listing.propositions.end());
  for (const StateId state : listing.initial) automaton.initial[state] = true;
  for (const StateId state : listing.accepting) automaton.accepting[state] = true;
  for (const LetterEdge& edge : listing.edges) automaton.set(edge, true);
  return automaton;
}

std::string write_json(const std::vector<Automaton>& automata) {
  Json list = Json::array();
  for (const Automaton& automaton : automata) list.push_back(listing_json(list_letters(automaton)));
  return format_json(list.size() == 1 ? list[0] : list);
}

std::vector<Automaton> read_json(const Source& source) {
  const JsonField root = JsonField::parse(source);
  std::vector<Automaton> automata;
  for (const JsonField& field : root.is_list() ? root.items() : std::vector{root})
    automata.push_back(read_automaton(field));
  if (automata.empty()) root.fail("the list has no automaton");
  return automata;
}

}  // namespace porcheck::buchi
