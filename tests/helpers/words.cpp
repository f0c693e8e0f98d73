#include "helpers/words.hpp"

#include <algorithm>
#include <set>

namespace porcheck::tests {

Lasso lasso_of(const buchi::Word& word) {
  Lasso lasso{{}, word.stem.size()};
  for (const auto* part : {&word.stem, &word.loop}) {
    for (const buchi::Valuation& letter : *part) lasso.letters.push_back(buchi::bits_of(letter));
  }
  return lasso;
}

Lasso random_lasso(Random& random, std::size_t letters) {
  Lasso lasso{{random.below(letters)}, 0};
  for (std::size_t more = random.below(7); more > 0; --more) {
    lasso.letters.push_back(random.chance(30) ? lasso.letters.back() : random.below(letters));
  }
  lasso.loop_start = random.below(lasso.letters.size());
  return lasso;
}

std::vector<Lasso> all_lassos(std::size_t letters, std::size_t longest) {
  std::vector<std::vector<std::size_t>> words{{}};
  std::vector<Lasso> lassos;
  for (std::size_t i = 0; i < words.size(); ++i) {
    for (std::size_t start = 0; start < words[i].size(); ++start)
      lassos.push_back({words[i], start});
    for (std::size_t letter = 0; letter < letters && words[i].size() < longest; ++letter) {
      words.push_back(words[i]);
      words.back().push_back(letter);
    }
  }
  return lassos;
}

std::vector<std::size_t> stutter_class(const Lasso& lasso) {
  constexpr std::size_t enough = 60;
  std::vector<std::size_t> blocks;
  for (std::size_t step = 0, at = 0; blocks.size() < enough && step < enough * lasso.letters.size();
       ++step, at = lasso.next(at)) {
    if (blocks.empty() || blocks.back() != lasso.letters[at]) blocks.push_back(lasso.letters[at]);
  }
  return blocks;
}

bool stutter_equivalent(const Lasso& left, const Lasso& right) {
  return stutter_class(left) == stutter_class(right);
}

bool runs_accept(const buchi::Automaton& automaton, const Lasso& lasso,
                 const std::vector<std::string>& names) {
  std::vector<buchi::Valuation> valuations(lasso.letters.size());
  for (const buchi::PropositionId id : automaton.header.propositions.keys()) {
    const auto bit =
        std::find(names.begin(), names.end(), automaton.header.propositions[id]) - names.begin();
    for (std::size_t at = 0; at < valuations.size(); ++at) {
      if ((lasso.letters[at] >> bit & 1U) != 0) valuations[at].push_back(id);
    }
  }
  using Node = std::pair<std::size_t, buchi::StateId>;
  const auto after = [&](std::vector<Node> open) {
    std::set<Node> reached;
    while (!open.empty()) {
      const auto [at, state] = open.back();
      open.pop_back();
      for (const buchi::Edge& edge : automaton.states[state].edges) {
        const Node target{lasso.next(at), edge.target};
        if (edge.guard.holds(valuations[at]) && reached.insert(target).second)
          open.push_back(target);
      }
    }
    return reached;
  };
  std::vector<Node> roots;
  roots.reserve(automaton.initial.size());
  for (const buchi::StateId state : automaton.initial) roots.emplace_back(0, state);
  const std::set<Node> reached = after(roots);
  return std::any_of(reached.begin(), reached.end(), [&](const Node& node) {
    return automaton.states[node.second].accepting && after({node}).contains(node);
  });
}

Ltl Ltl::random(Random& random, int depth, bool with_next) {
  if (depth == 0 || random.chance(8))
    return {random.pick({"p", "p", "p", "q", "q", "q", "r", "r", "true", "false"}), {}};
  if (random.chance(45)) {
    return {random.pick({"!", "[]", "<>", with_next ? "X" : "!"}),
            {Ltl::random(random, depth - 1, with_next)}};
  }
  return {random.pick({"&&", "&&", "||", "||", "->", "<->", "U", "U", "V", "W", "M"}),
          {Ltl::random(random, depth - 1, with_next), Ltl::random(random, depth - 1, with_next)}};
}

std::string Ltl::text() const {
  if (operands.empty()) return symbol;
  return "(" + (operands.size() == 2 ? operands[0].text() + " " : "") + symbol + " " +
         operands.back().text() + ")";
}

std::vector<bool> Ltl::values(const Lasso& lasso) const {
  const std::size_t length = lasso.letters.size();
  const std::vector<bool> a =
      operands.empty() ? std::vector<bool>(length) : operands[0].values(lasso);
  const std::vector<bool> b = operands.size() == 2 ? operands[1].values(lasso) : a;
  // Each temporal operator is a fixed point: the greatest for these, and the least for the others.
  std::vector<bool> holds(length,
                          symbol == "[]" || symbol == "V" || symbol == "W" || symbol == "true");
  for (int round = 0; round < 2; ++round) {
    for (std::size_t at = length; at-- > 0;) {
      const bool later = holds[lasso.next(at)];
      if (symbol == "p" || symbol == "q" || symbol == "r")
        holds[at] = (lasso.letters[at] >> (symbol[0] - 'p') & 1U) != 0;
      if (symbol == "!") holds[at] = !a[at];
      if (symbol == "X") holds[at] = a[lasso.next(at)];
      if (symbol == "&&") holds[at] = a[at] && b[at];
      if (symbol == "||") holds[at] = a[at] || b[at];
      if (symbol == "->") holds[at] = !a[at] || b[at];
      if (symbol == "<->") holds[at] = a[at] == b[at];
      if (symbol == "[]") holds[at] = a[at] && later;
      if (symbol == "<>") holds[at] = a[at] || later;
      if (symbol == "U" || symbol == "W") holds[at] = b[at] || (a[at] && later);
      if (symbol == "V" || symbol == "M") holds[at] = b[at] && (a[at] || later);
    }
  }
  return holds;
}

}  // namespace porcheck::tests
