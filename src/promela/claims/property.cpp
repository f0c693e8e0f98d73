#include "promela/claims/property.hpp"

#include <algorithm>
#include <set>

#include "buchi/translate.hpp"
#include "promela/claims/claim_automaton.hpp"
#include "support/text.hpp"

namespace porcheck::promela {
namespace {

using buchi::FormulaId;
using buchi::Guard;

class ClaimBuilder {
 public:
  ClaimBuilder(Program& program, const buchi::Budget& budget)
      : program_(program),
        expressions_(program.model.expressions),
        failures_(program),
        budget_(budget) {}

  Violations from_formula(ExprId property) {
    return negation_of(formula_of(expressions_, property, truth(), ltl_));
  }
  Violations acceptance() {
    return negation_of(ltl_.negate(ltl_.always(ltl_.eventually(atom(Op::at_accept)))));
  }

  // A system that has stopped is in no cycle.
  Violations non_progress() {
    Violations violations = negation_of(ltl_.always(ltl_.eventually(atom(Op::at_progress))));
    violations.at_dead_end = engine::AtDeadEnd::stop;
    return violations;
  }

  Violations from_never(ProctypeId claim) {
    if (auto automaton = plain_automaton(claim))
      return {std::move(automaton), std::nullopt, engine::AtDeadEnd::stutter};
    program_.propositions.clear();
    run_claim_as_process(program_, claim);
    const FormulaId accepts = ltl_.always(ltl_.eventually(atom(Op::at_accept)));
    Violations violations =
        negation_of(ltl_.negate(ltl_.any({accepts, ltl_.eventually(atom(Op::claim_ended))})));
    // The running claim decides how far the search goes, and stutters by itself.
    violations.at_dead_end = engine::AtDeadEnd::stop;
    return violations;
  }

  // As in Spin, a process at an accept label makes a state accepting whatever the claim's state is.
  void add_accept_labels(Violations& violations) {
    if (program_.running_claim ||
        std::none_of(
            program_.locations.begin(), program_.locations.end(), [&](const Location& location) {
              return location.is_accept &&
                     program_.model.proctypes[location.proctype].role != Proctype::Role::never;
            }))
      return;
    const Guard labelled = proposition(expressions_.apply(Op::at_accept));
    buchi::GeneralizedAutomaton marked = generalize(violations.automaton.value());
    for (buchi::MarkedState& state : marked.states) {
      for (auto& [target, label] : state.edges) label.marks[0] |= label.guard & labelled;
    }
    violations = {degeneralize(marked, header()), std::nullopt, violations.at_dead_end};
  }

 private:
  buchi::Header header() const {
    return {"", buchi::Propositions(program_.propositions.size()), {}};
  }

  Violations negation_of(FormulaId property) {
    const FormulaId root = ltl_.negate(property);
    const buchi::LtlProperty negated{header(), ltl_, root};
    return {translate(negated, budget_), negated, engine::AtDeadEnd::stutter};
  }

  FormulaId atom(Op op) { return ltl_.boolean(proposition(expressions_.apply(op))); }

  Guard proposition(ExprId id) { return proposition_for(id, program_.propositions); }

  // A condition that protects another from a run-time error stays together with it.
  bool is_split(const Expr& node) const {
    return (node.op == Op::logical_and || node.op == Op::logical_or) && !failures_.can_fail(node.b);
  }

  Guard guard(ExprId id) {
    const Expr node = expressions_[id];
    if (node.op == Op::constant) return node.value != 0 ? Guard::always() : Guard();
    if (node.op == Op::logical_not) return !guard(node.a);
    if (!is_split(node)) return proposition(id);
    const Guard left = guard(node.a);
    return node.op == Op::logical_and ? left & guard(node.b) : left | guard(node.b);
  }

  // For each condition within `id` that can fail, one that evaluates it and is false. As `guard`
  // splits `id`, all of them are evaluated.
  void note_evaluated(ExprId id, std::set<Guard>& evaluated) {
    if (!failures_.can_fail(id)) return;
    const Expr node = expressions_[id];
    if (node.op == Op::logical_not || is_split(node)) return note_evaluated(node.a, evaluated);
    evaluated.insert(
        proposition(expressions_.apply(Op::logical_and, id, expressions_.constant(0))));
  }

  // A search evaluates only what decides which edges are taken. So a condition that can fail gets
  // an edge of its own, which is never taken.
  void add_probes(ClaimAutomaton& claim) {
    buchi::Automaton& automaton = claim.automaton;
    std::map<Guard, buchi::StateId> dead_ends;
    for (const buchi::StateId state : claim.evaluated.keys()) {
      std::set<Guard> conditions;
      for (const ExprId id : claim.evaluated[state]) note_evaluated(id, conditions);
      for (const Guard& condition : conditions) {
        const auto [entry, added] = dead_ends.try_emplace(condition);
        if (added) entry->second = automaton.states.add({});
        automaton.states[state].edges.push_back({condition, entry->second});
      }
    }
  }

  Truth truth() {
    return [this](ExprId id) { return guard(id); };
  }

  std::optional<buchi::Automaton> plain_automaton(ProctypeId claim) {
    std::optional<ClaimAutomaton> read = automaton_of_never(program_, claim, failures_, truth());
    if (!read) return std::nullopt;
    add_probes(*read);
    read->automaton.header = header();
    return std::move(read->automaton);
  }

  Program& program_;
  Expressions& expressions_;
  Failures failures_;
  const buchi::Budget& budget_;
  buchi::Formulas ltl_;
};

bool has_accept_within_atomic(const Program& program) {
  return std::any_of(
      program.locations.begin(), program.locations.end(), [&](const Location& location) {
        return std::any_of(
            location.transitions.begin(), location.transitions.end(), [&](const Transition& step) {
              return step.then == Then::stays_atomic && program.locations[step.target].is_accept;
            });
      });
}

void set_invariant(Program& program) {
  const ExprId invariant = program.model.given_formula.value();
  if (program.model.expressions.facts(invariant).temporal) {
    throw InputError(
        "an invariant is about one state, so it has no temporal operator and no <->; --ltl takes "
        "those");
  }
  program.invariant = program.propositions.add(invariant);
}

const NamedClaim& find_claim(const Model& model, const std::string& name) {
  std::vector<std::string> names;
  for (const NamedClaim& claim : model.claims) {
    if (claim.name == name) return claim;
    names.push_back(claim.name);
  }
  const auto is_never = [](const NamedClaim& claim) { return claim.never.has_value(); };
  if (name == "never" && std::count_if(model.claims.begin(), model.claims.end(), is_never) == 1) {
    return *std::find_if(model.claims.begin(), model.claims.end(), is_never);
  }
  throw InputError(fmt::format("the model has no claim '{}'; it has {}", name,
                               names.empty() ? "none" : join(names, ", ")));
}

}  // namespace

Violations violations_of(const Property& property, Program& program, const buchi::Budget& budget) {
  ClaimBuilder builder(program, budget);
  if (property.kind == Property::Kind::safety) {
    if (property.with_invariant) set_invariant(program);
    return {};
  }
  if (property.kind != Property::Kind::non_progress && has_accept_within_atomic(program))
    program.passed_accept = program.first_frame++;
  if (property.kind == Property::Kind::acceptance) return builder.acceptance();
  program.counts_claim = true;
  if (property.kind == Property::Kind::non_progress) return builder.non_progress();
  const NamedClaim claim = property.kind == Property::Kind::formula
                               ? NamedClaim{"", std::nullopt, program.model.given_formula.value()}
                               : find_claim(program.model, property.claim);
  Violations violations =
      claim.never ? builder.from_never(*claim.never) : builder.from_formula(claim.formula);
  builder.add_accept_labels(violations);
  violations.is_from_formula = !claim.never;
  return violations;
}

std::vector<Property> default_properties(const Model& model) {
  std::vector<Property> properties;
  properties.reserve(model.claims.size());
  for (const NamedClaim& claim : model.claims)
    properties.push_back({Property::Kind::claim, claim.name});
  if (properties.empty()) properties.emplace_back();
  return properties;
}

}  // namespace porcheck::promela
