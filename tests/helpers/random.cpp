#include "helpers/random.hpp"

namespace porcheck::tests {
namespace {

// Fills in templates. A hole is F (formula), G (graph over states), Q, A, S, L (a value of a sort),
// or q, a, s, l (a set of that sort), after a '$'. "%Q" binds a variable for the rest of the text.
class FormulaWriter {
 public:
  explicit FormulaWriter(Random& random) : random_(random) {}

  std::string fill(const std::string& pattern, int depth) {
    const std::size_t outer = variables_.size();
    std::size_t visible = outer;
    std::vector<std::pair<char, std::string>> declared;
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] == '%') {
        text += declared.emplace_back(pattern[++i], "v" + std::to_string(next_name_++)).second;
      } else if (pattern[i] == '$') {
        text += hole(pattern[++i], depth - 1);
      } else {
        text += pattern[i];
        while (pattern[i] == '|' && visible - outer < declared.size()) {
          variables_.push_back(declared[visible++ - outer]);
        }
      }
    }
    variables_.resize(outer);
    return text;
  }

 private:
  std::vector<std::string> variables_of(char sort) const {
    std::vector<std::string> names;
    for (const auto& [its_sort, name] : variables_) {
      if (its_sort == sort) names.push_back(name);
    }
    return names;
  }

  std::string choose(std::vector<std::string> leaves, const std::vector<std::string>& inner,
                     int depth) {
    if (depth > 0 && random_.chance(85)) leaves = inner;
    std::erase_if(leaves, [&](const std::string& pattern) {
      const auto lacks = [&](char sort) {
        return pattern.find(std::string{'$', sort}) != std::string::npos &&
               variables_of(sort).empty();
      };
      return lacks('A') || lacks('S');
    });
    return fill(random_.pick(leaves), depth);
  }

  std::string hole(char kind, int depth) {
    std::vector<std::string> values = variables_of(kind);
    switch (kind) {
      case 'A':
      case 'S': return random_.pick(values);
      case 'Q':
        if (values.empty() || random_.chance(15)) values.emplace_back("start");
        return choose(values, {values.back(), values[0], "next($Q, $A)"}, depth + 1);
      case 'L': values.emplace_back("label($Q)"); return fill(random_.pick(values), depth);
      case 'a':
        return choose({"enabled($Q)", "amp($Q, $S)", "amp($Q, $S)", "{$A}"},
                      {"($a - $a)", "($a + $a)", "($a & $a)", "amp($Q, $S)", "{%A: Op | $F}"},
                      depth);
      case 'q':
        return choose(
            {"{$Q}", "{$Q, $Q}"},
            {"reach($q, $G)", "(State - $q)", "{%Q: State | $F}", "reach_without($Q, $a)"}, depth);
      case 'G':
        return choose({"steps", "ample_steps"},
                      {"{%Q: State, %Q: State | $F}", "closure($G)", "($G - $G)",
                       "($G & ($q * $q))", "ample_steps", "steps"},
                      depth);
      default: return formula(depth);
    }
  }

  std::string formula(int depth) {
    return choose({"$Q -$A-> $Q",
                   "$S -$L-> $S",
                   "$Q = $Q",
                   "$L != $L",
                   "$A in $a",
                   "$A in $a",
                   "$Q in $q",
                   "$a = $a",
                   "$S in accepting_states",
                   "$S in initial_states",
                   "invisible($A)",
                   "independent($A, $A)",
                   "($Q, $S) in reachable",
                   "($Q, $S) in reach(initial, reduced)",
                   "$Q -> $Q in $G",
                   "acyclic($G)",
                   "nonempty(reduced)",
                   "nonempty(full)",
                   "prunes",
                   "C1",
                   "C3",
                   "C3dfs"},
                  {"(not $F)",
                   "($F and $F)",
                   "($F or $F)",
                   "($F implies $F)",
                   "($F iff $F)",
                   "($F iff $F)",
                   "(all %Q: State, %S: AutomatonState | $F)",
                   "(some %Q: State, %A: Op | $F)",
                   "(some %S: AutomatonState, %A: Op | $F)",
                   "(all %A in $a | $F)",
                   "(no %Q in $q | $F)",
                   "(some %L: Letter | $F)",
                   "$q subset $q",
                   "$a != $a",
                   "$Q not in $q",
                   "acyclic($G)",
                   "lasso($q, $G, $q)",
                   "dfs($q, $G, $G)",
                   "$Q -> $Q in closure($G)",
                   "nonempty({(%Q, %S) -> (%Q, %S) in full | $F})"},
                  depth);
  }

  Random& random_;
  std::vector<std::pair<char, std::string>> variables_;
  int next_name_ = 0;
};

}  // namespace

unsigned rounds(unsigned usual) {
  const char* factor = std::getenv("PORCHECK_ROUNDS");
  return usual * (factor != nullptr ? std::stoul(factor) : 100) / 100;
}

buchi::LetterAutomaton random_automaton(Random& random, std::size_t states, std::size_t letters) {
  buchi::LetterAutomaton automaton(states, letters);
  const std::size_t density = random.between(25, 60);
  for (const buchi::LetterEdge& edge : buchi::possible_edges(states, letters))
    automaton.set(edge, random.chance(density));
  for (const buchi::StateId state : automaton.accepting.keys()) {
    automaton.accepting[state] = random.chance(40);
    automaton.initial[state] = random.chance(10);
  }
  automaton.initial[id_at<buchi::StateId>(random.below(states))] = true;
  automaton.accepting[id_at<buchi::StateId>(random.below(states))] = true;
  return automaton;
}

scheme::Instance random_instance(Random& random, std::size_t states, std::size_t ops,
                                 const buchi::LetterAutomaton& automaton) {
  scheme::Program program(states, ops);
  do {
    for (const scheme::StateId state : program.labels.keys()) {
      program.labels[state] =
          id_at<scheme::Letter>(random.chance(50) ? 0 : random.below(automaton.letters()));
      for (const scheme::OpId op : program.operations.keys()) {
        if (const auto earlier = program.highest_successor(state, op))
          program.remove({state, op, *earlier});
        const auto target =
            id_at<scheme::StateId>(random.chance(30) ? index(state) : random.below(states));
        if (!random.chance(30)) program.add({state, op, target});
      }
    }
  } while (program.breadth_first(program.all_ops()).size() < states);
  scheme::Instance instance(program, automaton, scheme::SelectorShape::per_product_state);
  const std::size_t pruning = random.between(10, 70);
  for (scheme::Ops& ample : instance.ample) {
    if (random.chance(pruning)) ample &= random.below(256);
  }
  return instance;
}

std::string random_scheme_formula(Random& random, int depth) {
  return FormulaWriter(random).fill("$F", depth + 1);
}

}  // namespace porcheck::tests
