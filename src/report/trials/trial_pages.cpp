#include <fmt/core.h>

#include <set>

#include "picture/sequence_chart.hpp"
#include "report/schemes/instance_page.hpp"
#include "report/trials/trial_pages.hpp"
#include "report/trials/trial_report.hpp"
#include "scheme/reasons.hpp"
#include "support/text.hpp"
#include "trials/network_run.hpp"

namespace porcheck::report {
namespace {

std::string place_id(std::size_t process, trials::Place place) {
  return fmt::format("p{}l{}", process, index(place));
}

std::string network_edge_id(std::size_t process, std::size_t edge) {
  return fmt::format("p{}e{}", process, edge);
}

std::string effect_of(const trials::NetworkEdge& edge, const buchi::LetterAutomaton& automaton) {
  std::vector<std::string> words;
  if (edge.awaits) words.push_back("await " + scheme::name_letter(automaton, *edge.awaits));
  if (edge.sets) words.push_back("set " + scheme::name_letter(automaton, *edge.sets));
  return words.empty() ? "local" : join(words, "; ");
}

picture::Drawing network_drawing(const trials::NetworkWitness& witness) {
  const trials::Network& network = witness.network;
  picture::Drawing drawing{"processes",
                           fmt::format("The processes. The shared letter starts as {}.",
                                       scheme::name_letter(witness.automaton, network.initial))};
  for (std::size_t process = 0; process < network.processes.size(); ++process) {
    std::set<trials::Place> places;
    places.insert(trials::Place{});
    for (std::size_t i = 0; const trials::NetworkEdge& edge : network.processes[process]) {
      places.insert({edge.source, edge.target});
      drawing.edges.push_back({network_edge_id(process, i++), place_id(process, edge.source),
                               place_id(process, edge.target), effect_of(edge, witness.automaton)});
    }
    for (const trials::Place place : places)
      drawing.nodes.push_back({place_id(process, place),
                               fmt::format("P{}.{}", process, index(place)), index(place) == 0});
  }
  return drawing;
}

void add_network_run(picture::Page& page, const trials::NetworkWitness& witness,
                     const trials::NetworkRun& run) {
  picture::SequenceChart chart{.loop_start = run.loop_start};
  while (chart.lanes.size() < witness.network.processes.size())
    chart.lanes.push_back(fmt::format("P{}", chart.lanes.size()));
  for (const auto& [process, number, after] : run.steps) {
    const trials::NetworkEdge& edge = witness.network.processes[process][number];
    const std::string effect = effect_of(edge, witness.automaton);
    const std::string letter = "the letter is " + scheme::name_letter(witness.automaton, after);
    chart.events.push_back({fmt::format("event{}", chart.events.size()), process, effect, letter});
    page.steps.push_back(
        {fmt::format("{0}: P{1}.{2} –{3}→ P{1}.{4}",
                     run.loop_start && page.steps.size() >= *run.loop_start ? "loop" : "stem",
                     process, index(edge.source), effect, index(edge.target)),
         {letter},
         {chart.events.back().id, network_edge_id(process, number),
          place_id(process, edge.source)}});
  }
  if (run.loop_start && *run.loop_start < run.steps.size()) page.loop_start = run.loop_start;
  page.figures.push_back(
      {page.steps_title + (!run.loop_start                      ? ", whatever follows it."
                           : run.loop_start == run.steps.size() ? ". Its last state lasts for ever."
                                                                : "."),
       to_svg(chart), "run"});
}

}  // namespace

picture::Page graph_page(const trials::SavedGraph& saved) {
  const trials::GraphJudgement judgement = judge_graph(saved.graph, saved.proviso, saved.promise);
  const auto id_of = [](engine::Key state) { return fmt::format("n{}", index(state)); };
  const std::set<engine::Key> ignoring(judgement.ignoring.begin(), judgement.ignoring.end());
  picture::Drawing drawing{"graph",
                           "The graph. Edges are numbered in the order of the search, dashed ones "
                           "are pruned, and blue states are fully expanded."};
  picture::Spotlight flaw{.title = "The states in which something is put off for ever",
                          .is_failure = true};
  for (const engine::Key state : saved.graph.successors.keys()) {
    const bool lost = !judgement.reached[state];
    drawing.nodes.push_back({id_of(state), std::to_string(index(state)), index(state) == 0, false,
                             judgement.fully_expanded[state] && !lost, lost});
    if (ignoring.contains(state)) flaw.ids.push_back(id_of(state));
    std::size_t rank = 0;
    for (const engine::Key target : saved.graph.successors[state]) {
      const bool pruned = ++rank > saved.graph.offered[state] && !judgement.fully_expanded[state];
      drawing.edges.push_back({fmt::format("{}e{}", id_of(state), rank), id_of(state),
                               id_of(target), std::to_string(rank), pruned, lost});
      if (!pruned && ignoring.contains(state) && ignoring.contains(target))
        flaw.ids.push_back(drawing.edges.back().id);
    }
  }
  picture::Page page{
      .title = fmt::format("The proviso {} {} its promise on this graph", name_of(saved.proviso),
                           ignoring.empty() ? "keeps" : "breaks"),
      .drawings = {drawing},
      .facts_title = "Click to see",
      .text = graph_text(saved)};
  if (!ignoring.empty()) page.facts = {flaw};
  return page;
}

picture::Page network_page(const trials::SavedNetwork& saved) {
  const auto [full_finds, algorithm_finds] = retry(saved.witness, saved.algorithm, saved.raw_claim);
  const auto finding = [](bool finds) {
    return finds ? "finds a violation" : "finds no violation";
  };
  picture::Page page{
      .title = fmt::format("The algorithm's verdict is {} on this network",
                           full_finds == algorithm_finds ? "right" : "wrong"),
      .drawings = {network_drawing(saved.witness), automaton_drawing(saved.witness.automaton, {})},
      .steps_title = algorithm_finds ? "A run that violates the property" : "The run that is lost",
      .text = network_model(saved),
      .summary = {fmt::format("The full search {}, and the algorithm {}.", finding(full_finds),
                              finding(algorithm_finds))}};
  if (const auto run = violating_run(saved.witness)) add_network_run(page, saved.witness, *run);
  return page;
}

}  // namespace porcheck::report
