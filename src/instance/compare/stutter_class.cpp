#include "instance/compare/stutter_class.hpp"

#include <algorithm>

#include "engine/explicit_graph.hpp"
#include "instance/compare/state_paths.hpp"

namespace porcheck::instance {

StutterClass stutter_class_of(const scheme::Program& program, const StatePath& run) {
  std::vector<RunLetter> stem;
  std::vector<RunLetter> loop;
  for (std::size_t i = 0; i < run.states.size(); ++i)
    (run.loop_start && i >= *run.loop_start ? loop : stem)
        .emplace_back(program.labels[run.states[i]]);
  if (loop.empty()) loop.emplace_back();
  for (std::vector<RunLetter>* part : {&stem, &loop})
    part->erase(std::unique(part->begin(), part->end()), part->end());
  if (loop.size() > 1 && loop.back() == loop.front()) loop.pop_back();
  if (!stem.empty() && stem.back() == loop.front()) stem.pop_back();
  for (; !stem.empty() && stem.back() == loop.back(); stem.pop_back())
    std::rotate(loop.begin(), loop.end() - 1, loop.end());
  return {stem, loop};
}

// State i + 1 has read letter i, once or more. The last one has just gone round the loop.
ClassAutomaton automaton_of(const StutterClass& runs) {
  std::vector<RunLetter> letters = runs.stem;
  letters.insert(letters.end(), runs.loop.begin(), runs.loop.end());
  const auto after = [](std::size_t letter) { return id_at<buchi::StateId>(letter + 1); };
  ClassAutomaton automaton(letters.size() + 1);
  for (std::size_t i = 0; i < letters.size(); ++i) {
    automaton[id_at<buchi::StateId>(i)].moves.emplace_back(letters[i], after(i));
    automaton[after(i)].moves.emplace_back(letters[i], after(i));
  }
  if (runs.loop.size() > 1) {
    automaton.back().moves.emplace_back(runs.loop[0], after(letters.size()));
    automaton.add(automaton[after(runs.stem.size())]);
  }
  automaton.back().accepting = true;
  return automaton;
}

bool has_run_in(const scheme::Program& program, const ComparedGraph& graph,
                const ClassAutomaton& automaton) {
  const auto ended = id_at<scheme::StateId>(program.states());
  const auto node = [&](scheme::StateId state, buchi::StateId reader) {
    return id_at<engine::Key>(index(state) * automaton.size() + index(reader));
  };
  engine::ExplicitGraph product;
  product.roots.push_back(node(program.initial, {}));
  for (const scheme::StateId state : ids<scheme::StateId>(program.states() + 1)) {
    const std::vector<scheme::StateId> targets = state == ended || graph.successors[state].none()
                                                     ? std::vector{ended}
                                                     : states_of(graph.successors[state]);
    for (const ClassState& reader : automaton) {
      product.is_accepting.add(reader.accepting);
      engine::Keys& edges = product.edges.emplace_back();
      for (const auto& [read, next] : reader.moves) {
        if (state == ended ? read.has_value() : read != program.labels[state]) continue;
        for (const scheme::StateId target : targets) edges.push_back(node(target, next));
      }
    }
  }
  return engine::find_accepting_lasso(product).has_value();
}

}  // namespace porcheck::instance
