#include "trials/trial_witness.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "buchi/formats/json_format.hpp"
#include "instance/files/witness.hpp"

namespace porcheck::trials {
namespace {

using engine::Key;

constexpr std::array<std::pair<std::string_view, Promise>, 2> promise_names{
    {{"every-cycle", Promise::every_cycle}, {"reachable", Promise::reachable}}};
constexpr std::array<std::pair<std::string_view, bool>, 2> claim_names{
    {{"normalised", false}, {"raw", true}}};

SavedGraph read_graph(const JsonField& root) {
  constexpr std::size_t most_states = 64;
  SavedGraph saved{root["proviso"].one_of(engine::proviso_names), {}, {}};
  saved.promise = root.has("promise")            ? root["promise"].one_of(promise_names)
                  : is_for_safety(saved.proviso) ? Promise::reachable
                                                 : Promise::every_cycle;
  const std::vector<JsonField> lists = root["graph"]["successors"].items();
  if (lists.empty() || lists.size() > most_states)
    root["graph"].fail("expected from 1 to the limit of 64 states");
  const std::vector<JsonField> candidates = root["graph"]["candidate"].items(lists.size());
  for (std::size_t state = 0; state < lists.size(); ++state) {
    engine::Keys& successors = saved.graph.successors.emplace_back();
    for (const JsonField& target : lists[state].items())
      successors.push_back(target.id<Key>(lists.size()));
    std::size_t offered = 0;
    for (const JsonField& target : candidates[state].items()) {
      if (offered == successors.size() || successors[offered++] != target.id<Key>(lists.size()))
        candidates[state].fail("expected a prefix of the successors");
    }
    saved.graph.offered.add(offered == 0 ? successors.size() : offered);
  }
  return saved;
}

SavedNetwork read_network(const JsonField& root) {
  SavedNetwork saved{{root["algorithm"].one_of(engine::reduction_names)},
                     root["claim"].one_of(claim_names),
                     {{}, buchi::read_letter_automaton(root["automaton"]), false}};
  if (root.has("proviso")) saved.algorithm.proviso = root["proviso"].one_of(engine::proviso_names);
  if (root.has("cache")) saved.algorithm.caching = root["cache"].one_of(engine::caching_names);
  if (is_breadth_first(saved.algorithm.proviso))
    saved.algorithm.order = engine::Order::breadth_first;
  const std::size_t letters = saved.witness.automaton.letters();
  saved.witness.network.initial = root["network"]["initial"].id<buchi::Letter>(letters);
  for (const JsonField& process : root["network"]["processes"].items()) {
    if (saved.witness.network.processes.size() == max_network_processes)
      process.fail(fmt::format("the limit is {} processes", max_network_processes));
    auto& edges = saved.witness.network.processes.emplace_back();
    for (const JsonField& edge : process.items()) {
      const auto letter = [&](const char* key) {
        return edge.has(key) ? std::optional(edge[key].id<buchi::Letter>(letters)) : std::nullopt;
      };
      edges.push_back({edge["from"].id<Place>(max_network_locations),
                       edge["to"].id<Place>(max_network_locations), letter("awaits"),
                       letter("sets")});
    }
  }
  return saved;
}

}  // namespace

Json witness_json(const SavedGraph& saved) {
  Json json = instance::witness_header();
  json["proviso"] = name_of(saved.proviso);
  json["promise"] = promise_names.at(index(saved.promise)).first;
  for (const Key state : saved.graph.successors.keys()) {
    const engine::Keys& successors = saved.graph.successors[state];
    json["graph"]["successors"].push_back(successors);
    json["graph"]["candidate"].push_back(engine::Keys(
        successors.begin(), successors.begin() + static_cast<long>(saved.graph.offered[state])));
  }
  return json;
}

Json witness_json(const SavedNetwork& saved) {
  Json json = instance::witness_header();
  json["algorithm"] = engine::reduction_names.at(index(saved.algorithm.reduction)).first;
  if (saved.algorithm.reduction == engine::Reduction::ample)
    json["proviso"] = name_of(saved.algorithm.proviso);
  if (saved.algorithm.reduction == engine::Reduction::twophase)
    json["cache"] = engine::caching_names.at(index(saved.algorithm.caching)).first;
  json["claim"] = claim_names.at(saved.raw_claim ? 1 : 0).first;
  json["automaton"] = buchi::to_json(saved.witness.automaton);
  json["network"] = {{"initial", saved.witness.network.initial}, {"processes", Json::array()}};
  for (const auto& edges : saved.witness.network.processes) {
    Json& process = json["network"]["processes"].emplace_back(Json::array());
    for (const NetworkEdge& edge : edges) {
      Json& written = process.emplace_back(Json{{"from", edge.source}, {"to", edge.target}});
      if (edge.awaits) written["awaits"] = *edge.awaits;
      if (edge.sets) written["sets"] = *edge.sets;
    }
  }
  return json;
}

std::variant<std::monostate, SavedGraph, SavedNetwork> read_trial_witness(const Source& source) {
  const JsonField root = instance::witness_root(source);
  if ((root.has("graph") || root.has("network")) && root["version"].number(1, 2) != 1)
    root["version"].fail("the witness of a trial has version 1");
  if (root.has("graph")) return read_graph(root);
  if (root.has("network")) return read_network(root);
  return {};
}

}  // namespace porcheck::trials
