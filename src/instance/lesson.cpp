#include "instance/lesson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "buchi/stutter.hpp"
#include "buchi/stutter_warnings.hpp"
#include "engine/explicit_graph.hpp"
#include "instance/files/fitting.hpp"
#include "instance/files/saved_parts.hpp"
#include "instance/judge/comparisons.hpp"
#include "instance/judge/pruning.hpp"
#include "support/unless_stopped.hpp"

namespace porcheck::instance {
namespace {

bool has_usual_claim(const scheme::Scheme& scheme) {
  const scheme::Logic& logic = scheme.logic;
  const scheme::Node& claim = logic[logic.unwrapped(scheme.claim)];
  return claim.kind == scheme::Kind::implication &&
         logic.unwrapped(claim.children[0]) == logic.unwrapped(scheme.full_nonempty) &&
         logic.unwrapped(claim.children[1]) == logic.unwrapped(scheme.reduced_nonempty);
}

// A `dfs` may have to try every order of the search.
void leave_out_optional_searches(Lesson& lesson) {
  const scheme::Logic& logic = lesson.scheme.logic;
  std::erase_if(lesson.scheme.conditions, [&](const scheme::Condition& condition) {
    if (condition.use != scheme::Condition::Use::optional ||
        std::ranges::none_of(logic.parts_of({condition.formula}), [&](scheme::NodeId id) {
          return logic[id].kind == scheme::Kind::depth_first;
        }))
      return false;
    lesson.warnings.push_back(
        fmt::format("above {} states, the optional condition {} is judged only if it is required",
                    scheme::max_states, condition.name));
    return true;
  });
}

std::optional<ReducedSystem> reduced_system(const Lesson& lesson, const Stop& stop) {
  auto pruned = steps_always_pruned(lesson.scheme, lesson.instance, stop);
  if (!pruned) return std::nullopt;
  ReducedSystem system{std::move(*pruned), nullptr};
  if (auto difference = difference_in_runs(lesson.instance, system.pruned, stop))
    system.difference = std::make_shared<GraphDifference>(std::move(*difference));
  return system;
}

void judge_by_equivalence(Lesson& lesson, const Stop& stop) {
  scheme::Scheme& scheme = lesson.scheme;
  // The automaton that stands in has one state, so nothing varies with it.
  const ReducedSystem& reduced = lesson.reduced.emplace(reduced_system(lesson, stop).value());
  scheme.claim_description = "the full and the reduced system are stutter-equivalent";
  scheme.claim = scheme.logic.constant(!reduced.difference);
  scheme.refuted = scheme.logic.negate(scheme.claim);
  lesson.judgement = judge(scheme, lesson.instance, stop);
  lesson.judgement.pruned = reduced.pruned;
  if (reduced.difference) lesson.judgement.differences = {reduced.difference};
}

// As in `verify`, a run that cannot go on stays in its last state for ever.
bool has_violation(const scheme::Instance& instance, const std::vector<ProductStep>& steps,
                   const std::vector<scheme::ProgramEdge>& pruned) {
  const buchi::LetterAutomaton& automaton = instance.automaton;
  const auto key = [&](const ProductState& node) {
    return id_at<engine::Key>(index(node.state) * automaton.states() + index(node.automaton_state));
  };
  IdVector<scheme::StateId, bool> goes_on(instance.program.states());
  for (const scheme::ProgramEdge& edge : instance.program.edges()) {
    if (!std::ranges::binary_search(pruned, edge)) goes_on[edge.source] = true;
  }
  engine::ExplicitGraph graph;
  for (const scheme::StateId state : goes_on.keys()) {
    for (const buchi::StateId from : automaton.accepting.keys()) {
      graph.is_accepting.add(automaton.accepting[from]);
      if (state == instance.program.initial && automaton.initial[from])
        graph.roots.push_back(key({state, from}));
      engine::Keys& targets = graph.edges.emplace_back();
      for (const buchi::StateId to : automaton.accepting.keys()) {
        if (!goes_on[state] && automaton.has({from, instance.program.labels[state], to}))
          targets.push_back(key({state, to}));
      }
    }
  }
  for (const ProductStep& step : steps) graph.edges[key(step.source)].push_back(key(step.target));
  return engine::find_accepting_lasso(graph).has_value();
}

// The scheme's own instance may have lost the automaton, and numbered the labels anew.
PropertyVerdict verdict_on(const std::string& property, const Lesson& lesson,
                           const scheme::Instance& saved, const Stop& stop) {
  std::vector<ProductStep> all = steps_of_product(saved);
  const std::vector<scheme::ProgramEdge> none;
  const std::vector<scheme::ProgramEdge>& pruned = lesson.reduced ? lesson.reduced->pruned : none;
  std::vector<ProductStep> kept =
      lesson.reduced ? all : product_steps(lesson.scheme, lesson.instance, stop);
  std::erase_if(kept, [&](const ProductStep& step) {
    return lesson.reduced
               ? std::ranges::binary_search(
                     pruned, scheme::ProgramEdge{step.source.state, step.op, step.target.state})
               : !step.kept;
  });
  return {property, !has_violation(saved, all, none), !has_violation(saved, kept, pruned)};
}

void warn_of_stutter(Lesson& lesson, const Witness& witness, const SavedParts& parts,
                     const Stop& stop) {
  const buchi::Budget budget{.states = 10'000, .stop = stop};
  try {
    if (parts.formula ? stutter_witness(*parts.formula, budget)
                      : stutter_witness(with_guards(witness.instance.automaton), budget))
      lesson.warnings.emplace_back(buchi::not_stutter_invariant);
  } catch (const LimitReached& limit) {
    stop.check();
    lesson.warnings.push_back(buchi::perhaps_not_stutter_invariant(limit));
  }
}

void add_details(Lesson& lesson, const Witness& witness, const Stop& stop) {
  const SavedParts none;
  const SavedParts& parts = witness.parts ? *witness.parts : none;
  if (!lesson.reduced) lesson.reduced = reduced_system(lesson, stop);
  lesson.sizes = {full_size(lesson.scheme, lesson.instance, stop),
                  reduced_size(lesson.scheme, lesson.instance, stop)};
  if (parts.property) lesson.property = verdict_on(*parts.property, lesson, witness.instance, stop);
  if (witness.has_automaton && (parts.property || speaks_of_automaton(lesson.scheme)))
    warn_of_stutter(lesson, witness, parts, stop);
  if (parts.is_model && !lesson.judgement.meets_required) {
    lesson.warnings.emplace_back(
        "verify's own ample sets need operations to commute only in the states concerned, so they "
        "can break a condition that asks it of all states");
  }
  if (parts.violations && lesson.judgement.claim_holds && lesson.reduced &&
      lesson.reduced->difference) {
    lesson.warnings.push_back(
        fmt::format("'ltl' gives the runs that are violations; if {0} is what should hold, write "
                    "'property {0}'",
                    *parts.violations));
  }
}

}  // namespace

Lesson prepare_lesson(scheme::Scheme scheme, const Witness& witness, const Stop& stop) {
  scheme.lacks_automaton = !witness.has_automaton && has_usual_claim(scheme);
  scheme::Instance instance = fit_to(scheme, witness, stop);
  Lesson lesson{std::move(scheme), std::move(instance), {}};
  if (witness.parts) lesson.warnings = witness.parts->warnings;
  if (lesson.instance.program.states() > scheme::max_states) leave_out_optional_searches(lesson);
  return lesson;
}

Lesson study(Lesson prepared, const Witness& witness, const Stop& stop) {
  if (prepared.instance.program.states() > scheme::max_states) {
    prepared.unsettled = prepared.scheme;
    settle_comparisons(prepared.scheme, prepared.instance, stop);
  }
  if (prepared.scheme.lacks_automaton) {
    judge_by_equivalence(prepared, stop);
  } else {
    prepared.judgement = judge(prepared.scheme, prepared.instance, stop);
  }
  unless_stopped(stop, [&] {
    add_details(prepared, witness, stop);
    return true;
  });
  return prepared;
}

Json witness_of(const Lesson& lesson) {
  Json json = witness_json(lesson.scheme, lesson.instance);
  if (lesson.property && json.contains("automaton")) json["property"] = lesson.property->text;
  return json;
}

}  // namespace porcheck::instance
