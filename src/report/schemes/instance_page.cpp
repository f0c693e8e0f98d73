#include <fmt/core.h>

#include <map>
#include <set>

#include "instance/judge/pruning.hpp"
#include "picture/typeset.hpp"
#include "report/schemes/check_report.hpp"
#include "report/schemes/failures.hpp"
#include "report/schemes/instance_page.hpp"
#include "report/schemes/instance_text.hpp"
#include "report/schemes/lassos.hpp"
#include "report/schemes/lesson_report.hpp"
#include "report/schemes/moves.hpp"
#include "report/schemes/program_drawing.hpp"
#include "report/schemes/warnings.hpp"
#include "scheme/reasons.hpp"
#include "support/reach.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

using instance::ProductState;
using instance::ProductStep;
using picture::Drawing;
using scheme::AutomatonStateId;
using scheme::Instance;
using scheme::Sort;
using scheme::StateId;

std::string id_of(AutomatonStateId state) { return fmt::format("s{}", index(state)); }
std::string id_of(AutomatonStateId source, AutomatonStateId target) {
  return id_of(source) + id_of(target);
}
std::string id_of(const ProductState& node) {
  return state_id(node.state) + id_of(node.automaton_state);
}
// Of the program's edge; if there is none, an id that no picture has.
std::string edge_id_of(const Instance& instance, const ProductStep& step) {
  return step.has_op ? edge_id(instance.program, {step.source.state, step.op, step.target.state})
                     : "to" + state_id(step.target.state);
}
std::string id_of(const Instance& instance, const ProductStep& step) {
  return id_of(step.source) + "_" + edge_id_of(instance, step) + id_of(step.target.automaton_state);
}

std::string name_of(const Instance& instance, const ProductState& node) {
  return name_value(instance, Sort::state, index(node.state)) + ", " +
         name_value(instance, Sort::automaton_state, index(node.automaton_state));
}

std::string op_name(const Instance& instance, const ProductStep& step) {
  return step.has_op ? instance.program.operations[step.op] : "";
}

enum class Steps { kept, all };

std::set<ProductState> states_reached(const Instance& instance,
                                      const std::vector<ProductStep>& steps, Steps followed) {
  const std::size_t columns = instance.automaton.states();
  const auto number = [&](const ProductState& node) {
    return index(node.state) * columns + index(node.automaton_state);
  };
  std::vector<std::size_t> starts;
  for (const AutomatonStateId state : instance.automaton.initial.keys()) {
    if (instance.automaton.initial[state])
      starts.push_back(number({instance.program.initial, state}));
  }
  std::vector<std::vector<std::size_t>> targets(instance.program.states() * columns);
  for (const ProductStep& step : steps) {
    if (step.kept || followed == Steps::all)
      targets[number(step.source)].push_back(number(step.target));
  }
  std::set<ProductState> found;
  reach(targets.size(), starts, [&](std::size_t node, const auto& add) {
    found.insert(
        ProductState{id_at<StateId>(node / columns), id_at<AutomatonStateId>(node % columns)});
    for (const std::size_t target : targets[node]) add(target);
  });
  return found;
}

Drawing product_drawing(const Instance& instance, const std::vector<ProductStep>& steps) {
  std::map<ProductState, std::vector<ProductStep>> from;
  for (const ProductStep& step : steps) from[step.source].push_back(step);
  const auto is_initial = [&](const ProductState& node) {
    return node.state == instance.program.initial &&
           instance.automaton.initial[node.automaton_state];
  };
  const std::set<ProductState> reduced = states_reached(instance, steps, Steps::kept);
  Drawing drawing{"product",
                  "The product. Dashed steps are pruned, blue states are fully expanded, and the "
                  "reduced search never reaches what is grey."};
  for (const ProductState& node : states_reached(instance, steps, Steps::all)) {
    const bool lost = !reduced.contains(node);
    bool keeps_all = true;
    for (const ProductStep& step : from[node]) {
      keeps_all = keeps_all && step.kept;
      drawing.edges.push_back({id_of(instance, step), id_of(node), id_of(step.target),
                               picture::typeset(op_name(instance, step)), !step.kept, lost});
    }
    // In some schemes an ample set acts on the steps into its state, not on those out of it.
    const std::string ample =
        instance.ample.empty()
            ? ""
            : ample_line(instance, instance.layout.cell(node.state, node.automaton_state));
    if (!instance.ample.empty()) keeps_all = ample.empty();
    drawing.nodes.push_back({id_of(node), picture::typeset(name_of(instance, node)) + ample,
                             is_initial(node), instance.automaton.accepting[node.automaton_state],
                             keeps_all && !lost, lost});
  }
  return drawing;
}

std::vector<std::string> ids_of(const Instance& instance, const scheme::Evidence& evidence,
                                const std::vector<ProductStep>& steps) {
  std::set<std::string> found;
  for (const StateId state : evidence.states) found.insert(state_id(state));
  for (const auto& [source, op] : evidence.steps) {
    for (const StateId target : instance.program.successors(source, op))
      found.insert(edge_id(instance.program, {source, op, target}));
  }
  for (const auto& [state, automaton_state] : evidence.nodes)
    found.insert(id_of(ProductState{state, automaton_state}));
  for (const ProductStep& step : steps) {
    if (step.kept && evidence.links.contains({{step.source.state, step.source.automaton_state},
                                              {step.target.state, step.target.automaton_state}})) {
      found.insert({id_of(instance, step), edge_id_of(instance, step)});
    }
  }
  return {found.begin(), found.end()};
}

void add_lasso(picture::Page& page, const Instance& instance,
               const instance::Judgement& judgement) {
  const auto& lasso = judgement.reduced_lasso ? judgement.reduced_lasso : judgement.full_lasso;
  if (!lasso) return;
  page.steps_title = judgement.reduced_lasso ? "An accepting lasso that is kept"
                                             : "The accepting lasso that is lost";
  page.loop_start = lasso->loop_start;
  for (const ProductStep& step : lasso->steps) {
    page.steps.push_back({fmt::format("{}: ({}) –{}→ ({}){}",
                                      page.steps.size() < lasso->loop_start ? "stem" : "loop",
                                      name_of(instance, step.source), op_name(instance, step),
                                      name_of(instance, step.target), step.kept ? "" : ", pruned"),
                          {},
                          {id_of(instance, step), id_of(step.source), state_id(step.source.state),
                           edge_id_of(instance, step), id_of(step.source.automaton_state),
                           id_of(step.source.automaton_state, step.target.automaton_state)},
                          !step.kept});
  }
}

picture::Spotlight fact_about(const scheme::Scheme& scheme, const Instance& instance,
                              const std::vector<ProductStep>& steps, scheme::NodeId formula,
                              bool holds, const Stop& stop) {
  const scheme::Evidence evidence = evidence_unless_stopped(scheme, instance, formula, stop);
  picture::Spotlight fact{"", evidence.lines, ids_of(instance, evidence, steps), !holds};
  if (evidence.lines.empty()) fact.details = {"there is no case that it applies to"};
  if (holds) return fact;
  const auto complaints = complaints_unless_stopped(scheme, instance, formula, stop);
  if (!complaints.empty()) fact.details = texts_of(complaints);
  for (const scheme::Complaint& complaint : complaints)
    std::ranges::copy(ids_named_by(instance.program, complaint), std::back_inserter(fact.ids));
  return fact;
}

picture::Page page_without_text(const scheme::Scheme& scheme, const Instance& instance,
                                const instance::Judgement& judgement, const Stop& stop) {
  const auto product =
      unless_stopped(stop, [&] { return instance::claimed_steps(scheme, instance, stop); });
  const std::vector<ProductStep> steps = product.value_or(std::vector<ProductStep>{});
  picture::Page page{.drawings = {program_drawing(scheme, instance, judgement)},
                     .facts_title = "Conditions: click one for its reason"};
  if (!instance::reduces_product(scheme))
    page.drawings.push_back(reduced_drawing(page.drawings[0]));
  if (speaks_of_automaton(scheme)) {
    page.drawings.push_back(automaton_drawing(instance.automaton, instance.automaton_state_names));
    if (product) page.drawings.push_back(product_drawing(instance, steps));
  }
  if (!judgement.differences.empty()) {
    add_difference(page, instance, *judgement.differences[0], judgement.pruned);
  } else if (is_shown_by_lassos(scheme)) {
    add_lasso(page, instance, judgement);
  }
  for (std::size_t i = 0; i < scheme.conditions.size(); ++i) {
    const scheme::Condition& condition = scheme.conditions[i];
    page.facts.push_back(
        fact_about(scheme, instance, steps, condition.formula, judgement.conditions[i], stop));
    page.facts.back().title = condition_headline(condition, judgement.conditions[i]);
  }
  page.facts.push_back(
      fact_about(scheme, instance, steps, scheme.claim, judgement.claim_holds, stop));
  page.facts.back().title = claim_headline(scheme, judgement.claim_holds);
  if (scheme.lacks_automaton) page.facts.back().details.clear();
  return page;
}

// What lights up in the program does so in the reduced one too.
void light_both_programs(picture::Page& page) {
  const auto reduced = std::ranges::find(page.drawings, "reduced", &Drawing::name);
  if (reduced == page.drawings.end()) return;
  std::set<std::string> kept;
  for (const Drawing::Node& node : reduced->nodes) kept.insert(node.id);
  for (const Drawing::Edge& edge : reduced->edges) kept.insert(edge.id);
  for (std::vector<picture::Spotlight>* list : {&page.facts, &page.steps}) {
    for (picture::Spotlight& spotlight : *list) {
      for (const std::string& id : std::vector(spotlight.ids)) {
        if (kept.contains(reduced_id(id))) spotlight.ids.push_back(reduced_id(id));
      }
    }
  }
}

}  // namespace

Drawing automaton_drawing(const buchi::LetterAutomaton& automaton,
                          const IdVector<AutomatonStateId, std::string>& names) {
  Drawing drawing{"automaton", "The automaton."};
  for (const AutomatonStateId state : automaton.accepting.keys()) {
    drawing.nodes.push_back({id_of(state),
                             picture::typeset(names.empty() ? id_of(state) : names[state]),
                             automaton.initial[state], automaton.accepting[state]});
  }
  std::map<std::pair<AutomatonStateId, AutomatonStateId>, std::vector<std::string>> letters;
  for (const auto& [source, text, target] : worded_moves(automaton))
    letters[{source, target}].push_back(text);
  for (const auto& [ends, texts] : letters)
    drawing.edges.push_back(
        {id_of(ends.first, ends.second), id_of(ends.first), id_of(ends.second), join(texts, ", ")});
  return drawing;
}

picture::Page instance_page(const scheme::Scheme& scheme, const Instance& instance,
                            const instance::Judgement& judgement, const Stop& stop) {
  picture::Page page = page_without_text(scheme, instance, judgement, stop);
  page.text = text_with_warnings(explain_text(scheme, instance, judgement, stop), scheme.warnings);
  page.title = page.text.substr(0, page.text.find(".\n"));
  light_both_programs(page);
  return page;
}

picture::Page lesson_page(const instance::Lesson& lesson, const Stop& stop) {
  picture::Page page = page_without_text(lesson.scheme, lesson.instance, lesson.judgement, stop);
  if (const instance::GraphDifference* difference = further_difference(lesson)) {
    picture::Page lost;
    add_difference(page.steps.empty() ? page : lost, lesson.instance, *difference,
                   lesson.reduced.value().pruned);
    page.drawings.insert(page.drawings.end(), lost.drawings.begin(), lost.drawings.end());
  }
  page.text = text_with_warnings(
      text_with_warnings(lesson_text(lesson, {}, Detail::brief, stop), lesson.scheme.warnings),
      lesson.warnings);
  page.summary = summary_of(lesson);
  page.title = page.summary[0].substr(0, page.summary[0].size() - 1);
  page.summary.erase(page.summary.begin());
  light_both_programs(page);
  return page;
}

}  // namespace porcheck::report
