#include "buchi/emerson_lei.hpp"

#include <algorithm>
#include <set>

#include "buchi/components.hpp"
#include "buchi/reduce.hpp"

namespace porcheck::buchi {
namespace {

using Edges = std::vector<const EmersonLeiAutomaton::Edge*>;

struct Case {
  Edges edges;  // strongly connected
  Acceptance condition;
};

struct Ending {
  Edges edges;
  BuchiSets sets;
};

std::vector<Edges> connected_parts(const Edges& edges) {
  StateNumbering<StateId> numbering;
  Successors successors;
  for (const auto* edge : edges) {
    const StateId source = numbering.number(edge->source);
    const StateId target = numbering.number(edge->target);
    successors.resize(numbering.size());
    successors[source].push_back(target);
  }
  const Components components = find_components(successors);
  std::vector<Edges> parts(components.members.size());
  for (const auto* edge : edges) {
    const ComponentId component = components.of[numbering.number(edge->source)];
    if (component == components.of[numbering.number(edge->target)])
      parts[index(component)].push_back(edge);
  }
  std::erase_if(parts, [](const Edges& part) { return part.empty(); });
  return parts;
}

// A term is decided if its set has all of the edges or none.
Acceptance condition_within(const Case& given) {
  std::map<std::size_t, std::size_t> sizes;
  for (const auto* edge : given.edges) {
    for (const std::size_t set : edge->sets) ++sizes[set];
  }
  return simplified(given.condition, [&](const Acceptance& term) -> std::optional<bool> {
    const std::size_t size = sizes[term.set.number];
    if (size != 0 && size != given.edges.size()) return std::nullopt;
    const bool met = (size != 0) != term.set.complemented;
    return met == (term.kind == Acceptance::Kind::inf);
  });
}

// A Fin that the whole condition demands comes first, since it leaves only one case.
std::optional<EdgeSet> set_to_avoid(const Acceptance& condition) {
  for (const auto& terms : {condition.operands, terms_of(condition)}) {
    for (const Acceptance& term : terms) {
      if (term.kind == Acceptance::Kind::fin) return term.set;
    }
  }
  return std::nullopt;
}

class CaseSplit {
 public:
  CaseSplit(const Edges& component, const Acceptance& condition, const Budget& budget,
            std::size_t& work)
      : budget_(budget), work_(work) {
    open(component, condition);
  }

  std::optional<Ending> next_ending() {
    while (!cases_.empty()) {
      Case current = std::move(cases_.back());
      cases_.pop_back();
      current.condition = condition_within(current);
      if (current.condition.kind == Acceptance::Kind::any && current.condition.operands.empty())
        continue;
      if (auto sets = as_buchi_sets(current.condition))
        return Ending{std::move(current.edges), std::move(*sets)};
      split(current);
    }
    return std::nullopt;
  }

 private:
  // Cases that come to nothing add no state, so the work on them has to be bounded too.
  void open(const Edges& edges, const Acceptance& condition) {
    constexpr std::size_t work_per_state = 200;
    constexpr std::size_t work_per_term = 4;
    budget_.stop.check();
    work_ += edges.size() + work_per_term * terms_of(condition).size();
    if (work_ > work_per_state * budget_.states) {
      throw LimitReached(
          fmt::format("the acceptance condition has too many cases for the budget of {} states",
                      budget_.states));
    }
    cases_.push_back({edges, condition});
  }

  void split(const Case& given) {
    if (given.condition.kind == Acceptance::Kind::any) {
      for (const Acceptance& operand : given.condition.operands) open(given.edges, operand);
    } else if (const auto avoided = set_to_avoid(given.condition)) {
      split_at_fin(given, *avoided);
    } else {
      split_at_disjunction(given);
    }
  }

  // The run leaves the set for good, or is accepted without the help of that Fin.
  void split_at_fin(const Case& given, const EdgeSet& avoided) {
    Edges rest = given.edges;
    std::erase_if(rest, [&](const auto* edge) { return avoided.has_edge_in(edge->sets); });
    for (const Edges& part : connected_parts(rest)) open(part, given.condition);
    open(given.edges, simplified(given.condition, [&](const Acceptance& term) {
           return term.kind == Acceptance::Kind::fin && term.set == avoided ? std::optional(false)
                                                                            : std::nullopt;
         }));
  }

  void split_at_disjunction(const Case& given) {
    Acceptance chosen = given.condition;
    const auto choice = std::find_if(chosen.operands.begin(), chosen.operands.end(),
                                     [](const Acceptance& operand) { return !operand.is_term(); });
    if (choice == chosen.operands.end()) {
      throw LimitReached(fmt::format("an automaton needs more than the limit of {} acceptance sets",
                                     max_acceptance_sets));
    }
    const std::vector<Acceptance> options = choice->operands;
    for (const Acceptance& option : options) {
      *choice = option;
      open(given.edges, chosen);
    }
  }

  const Budget& budget_;
  std::size_t& work_;
  std::vector<Case> cases_;
};

void check_states(std::size_t states, const Budget& budget) {
  if (states <= budget.states) return;
  throw LimitReached(
      fmt::format("an automaton needs more than the budget of {} states", budget.states));
}

// The automaton's own states, and after them the copies.
class Assembly {
 public:
  Assembly(const EmersonLeiAutomaton& automaton, const Budget& budget) : budget_(budget) {
    result_.sets = 1;
    result_.initial = automaton.initial;
    result_.states.resize(automaton.states);
    for (const auto& edge : automaton.edges) add(edge.source, edge.target, edge.guard, {}, {{}});
  }

  void mark_in_place(const Ending& ending) {
    for (const auto* edge : ending.edges)
      add(edge->source, edge->target, edge->guard, edge->sets, ending.sets);
  }

  void add_copy(const Ending& ending) {
    std::map<StateId, StateId> copies;
    for (const auto* edge : ending.edges) {
      if (!copies.contains(edge->source)) copies[edge->source] = result_.states.add({});
    }
    check_states(result_.states.size(), budget_);
    for (const auto* edge : ending.edges) {
      const StateId target = copies.at(edge->target);
      add(edge->source, target, edge->guard, {}, {{}});
      add(copies.at(edge->source), target, edge->guard, edge->sets, ending.sets);
    }
  }

  // An ending with fewer sets than the others repeats its last one.
  GeneralizedAutomaton finish() {
    StopPoll poll(budget_.stop);
    for (Pending& edge : edges_) {
      poll();
      const Guard last = edge.label.marks.empty() ? edge.label.guard : edge.label.marks.back();
      edge.label.marks.resize(result_.sets, last);
      result_.states[edge.source].add(edge.target, edge.label);
    }
    return std::move(result_);
  }

 private:
  struct Pending {
    StateId source;
    StateId target;
    Label label;
  };

  void add(StateId source, StateId target, const Guard& guard, const SetNumbers& sets,
           const BuchiSets& wanted) {
    edges_.push_back({source, target, label_of(guard, sets, wanted)});
    result_.sets = std::max(result_.sets, wanted.size());
    budget_.check_edges(edges_.size());
  }

  const Budget& budget_;
  GeneralizedAutomaton result_;
  std::vector<Pending> edges_;
};

}  // namespace

Automaton to_buchi(const EmersonLeiAutomaton& automaton, const Header& header,
                   const Budget& budget) {
  Edges edges;
  for (const auto& edge : automaton.edges) edges.push_back(&edge);
  Assembly assembly(automaton, budget);
  std::size_t work = 0;
  for (const Edges& component : connected_parts(edges)) {
    CaseSplit cases(component, automaton.condition, budget, work);
    // One ending that has the whole component needs no copy.
    bool is_marked = false;
    std::set<std::pair<Edges, BuchiSets>> known;
    while (const std::optional<Ending> ending = cases.next_ending()) {
      if (!known.emplace(ending->edges, ending->sets).second) continue;
      if (!is_marked && ending->edges.size() == component.size()) {
        assembly.mark_in_place(*ending);
        is_marked = true;
      } else {
        assembly.add_copy(*ending);
      }
    }
  }
  Automaton result = degeneralize(trim(assembly.finish()), header);
  check_states(result.states.size(), budget);
  return result;
}

}  // namespace porcheck::buchi
