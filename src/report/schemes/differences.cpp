#include "report/schemes/differences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "instance/compare/stutter_class.hpp"
#include "instance/judge/comparisons.hpp"
#include "scheme/reasons.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

// Without the end of a finite run.
std::vector<scheme::Letter> labels_among(const std::vector<instance::RunLetter>& letters) {
  std::vector<scheme::Letter> labels;
  for (const instance::RunLetter letter : letters) {
    if (letter) labels.push_back(*letter);
  }
  return labels;
}

std::string labels_text(const scheme::Instance& instance,
                        const std::vector<scheme::Letter>& labels) {
  std::vector<std::string> names;
  names.reserve(labels.size());
  for (const scheme::Letter label : labels)
    names.push_back(scheme::name_letter(instance.automaton, label));
  return join(names, " ");
}

}  // namespace

std::string DifferenceReport::name(scheme::StateId state) const {
  return name_value(instance_, scheme::Sort::state, index(state));
}

std::string DifferenceReport::label(scheme::StateId state) const {
  return scheme::name_letter(instance_.automaton, instance_.program.labels[state]);
}

std::string DifferenceReport::arrow(const ShownStep& step) const {
  return step.op ? fmt::format("-{}->", instance_.program.operations[*step.op]) : "->";
}

std::vector<ShownStep> DifferenceReport::steps_of(const instance::StatePath& path) const {
  std::vector<ShownStep> steps;
  for (std::size_t i = 0; i < path.steps(); ++i) {
    const scheme::StateId source = path.states[i];
    const scheme::StateId target = path.target(i);
    ShownStep step{source, std::nullopt, target,
                   (difference_.left.successors[source] &
                    difference_.right.successors[source])[index(target)]};
    const auto is_pruned = [&](scheme::OpId op) {
      return std::ranges::binary_search(pruned_, scheme::ProgramEdge{source, op, target});
    };
    for (const scheme::OpId op : instance_.program.operations.keys()) {
      if (instance_.program.has({source, op, target}) &&
          (!step.op || (is_pruned(*step.op) && !is_pruned(op))))
        step.op = op;
    }
    steps.push_back(step);
  }
  return steps;
}

std::string DifferenceReport::absence() const {
  using Role = instance::ComparedGraph::Role;
  return difference_.left.role == Role::program && difference_.right.role == Role::reduced_program
             ? "pruned"
             : "not in " + right_name(difference_);
}

std::string DifferenceReport::title() const {
  return std::holds_alternative<instance::LostRun>(difference_.cause)
             ? fmt::format("This complete run of {} has no equivalent in {}",
                           left_name(difference_), right_name(difference_))
             : fmt::format("The starts of {} and of {} are not stuttering bisimilar",
                           left_name(difference_), right_name(difference_));
}

std::vector<std::string> DifferenceReport::reasons(const instance::LostRun& lost) const {
  const instance::StutterClass labels = instance::stutter_class_of(instance_.program, lost.run);
  const std::string stem = labels_text(instance_, labels_among(labels.stem));
  const std::string loop = labels_text(instance_, labels_among(labels.loop));
  const bool is_finite = !lost.run.loop_start;
  const std::string why =
      !lost.unmatched_beginning.empty()
          ? "none even begins with " + labels_text(instance_, lost.unmatched_beginning)
      : is_finite ? "those that begin so cannot end there"
                  : fmt::format("those that begin so cannot stay in {} for ever", loop);
  return {is_finite ? fmt::format("Without repeats its labels are {}, and then it ends.", stem)
                    : fmt::format("Without repeats its labels are {}{}( {} ) for ever.", stem,
                                  stem.empty() ? "" : " ", loop),
          fmt::format("No {} run of {} has these labels: {}.", is_finite ? "finite" : "infinite",
                      right_name(difference_), why)};
}

std::string DifferenceReport::move_text(const instance::Distinction& distinction) const {
  const instance::StatePath& move = distinction.move;
  std::string path = name(move.states[0]);
  for (const ShownStep& step : steps_of(move)) path += " " + arrow(step) + " " + name(step.target);
  const std::string last = label(move.states.back());
  if (!distinction.diverges)
    return "can go " + path + (last == label(move.states[0]) ? "" : ", to the label " + last);
  return fmt::format("can stay in {} for ever: {}{}", last, path,
                     move.loop_start ? " and round again" : ", which has no successor");
}

std::vector<std::string> DifferenceReport::reasons(const instance::Distinction& distinction) const {
  const auto on_left = [&](instance::StatePair pair) {
    return name(pair.left) + " in " + left_name(difference_);
  };
  const auto on_right = [&](instance::StatePair pair) {
    return name(pair.right) + " in " + right_name(difference_);
  };
  std::vector<std::string> tries;
  tries.reserve(distinction.tries.size());
  for (const instance::StatePair pair : distinction.tries)
    tries.push_back(name(pair.left) + " with " + name(pair.right));
  const std::string why = !tries.empty() ? "could answer only by pairing " + join(tries, ", or ")
                          : distinction.diverges ? "cannot"
                                                 : "cannot change to that label next";
  return {fmt::format("{} differs from {}", on_left(distinction.pair), on_right(distinction.pair)),
          fmt::format("the {} {}", distinction.left_moves ? "former" : "latter",
                      move_text(distinction)),
          fmt::format("the {} {}", distinction.left_moves ? "latter" : "former", why)};
}

std::string DifferenceReport::run_text(const instance::LostRun& lost) const {
  std::vector<std::vector<std::string>> rows;
  for (const ShownStep& step : steps_of(lost.run)) {
    rows.push_back({rows.size() == lost.run.loop_start ? "loop:"
                    : rows.empty()                     ? lost.run.loop_start ? "stem:" : "run:"
                                                       : "",
                    name(step.source), label(step.source), arrow(step), name(step.target),
                    label(step.target), step.in_both ? "" : "<== " + absence()});
  }
  const scheme::StateId last = lost.run.states.back();
  if (!lost.run.loop_start) rows.push_back({"end:", name(last), label(last)});
  return table(rows) + join(reasons(lost), "\n") + "\n";
}

std::string DifferenceReport::text() const {
  std::string text = title() + ":\n";
  if (const auto* lost = std::get_if<instance::LostRun>(&difference_.cause))
    return text + run_text(*lost);
  constexpr std::size_t most_shown = 8;
  const auto& all = std::get<std::vector<instance::Distinction>>(difference_.cause);
  for (std::size_t i = 0; i < std::min(all.size(), most_shown); ++i)
    text += "  " + join(reasons(all[i]), "\n      ") + "\n";
  if (all.size() > most_shown)
    text += fmt::format("  and {}, which --json lists\n",
                        counted(all.size() - most_shown, "more pair"));
  return text;
}

Json DifferenceReport::path_json(const instance::StatePath& path) const {
  Json json = {{"stem", Json::array()}, {"loop", Json::array()}};
  const std::vector<ShownStep> steps = steps_of(path);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    json[i < path.loop_start.value_or(steps.size()) ? "stem" : "loop"].push_back(
        {{"from", steps[i].source},
         {"operation", steps[i].op ? Json(*steps[i].op) : Json()},
         {"to", steps[i].target},
         {"kept", steps[i].in_both}});
  }
  return json;
}

Json DifferenceReport::json() const {
  const auto* lost = std::get_if<instance::LostRun>(&difference_.cause);
  Json json = {{"kind", lost != nullptr ? "lost-run" : "not-bisimilar"},
               {"left", left_name(difference_)},
               {"right", right_name(difference_)}};
  if (lost != nullptr) {
    const instance::StutterClass labels = instance::stutter_class_of(instance_.program, lost->run);
    json["run"] = path_json(lost->run);
    json["labels"] = {{"stem", labels_among(labels.stem)}, {"loop", labels_among(labels.loop)}};
    if (!lost->unmatched_beginning.empty()) json["unmatched_beginning"] = lost->unmatched_beginning;
    return json;
  }
  for (const auto& each : std::get<std::vector<instance::Distinction>>(difference_.cause)) {
    Json tries = Json::array();
    for (const instance::StatePair pair : each.tries) tries.push_back({pair.left, pair.right});
    json["pairs"].push_back({{"states", {each.pair.left, each.pair.right}},
                             {"mover", each.left_moves ? "left" : "right"},
                             {"diverges", each.diverges},
                             {"move", path_json(each.move)},
                             {"tries", tries}});
  }
  return json;
}

}  // namespace porcheck::report
