#include "report/schemes/lesson_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "instance/judge/pruning.hpp"
#include "report/schemes/check_report.hpp"
#include "report/schemes/cut_short.hpp"
#include "report/schemes/differences.hpp"
#include "report/schemes/explanation.hpp"
#include "report/schemes/instance_text.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

bool has_selector(const instance::Lesson& lesson) {
  return lesson.scheme.shape != scheme::SelectorShape::none;
}

std::string legality_line(const instance::Lesson& lesson) {
  std::vector<std::string> broken;
  for (std::size_t i = 0; i < lesson.scheme.conditions.size(); ++i) {
    const scheme::Condition& condition = lesson.scheme.conditions[i];
    if (condition.use == scheme::Condition::Use::required && !lesson.judgement.conditions[i])
      broken.push_back(condition.name);
  }
  return fmt::format("The {} are {}.", has_selector(lesson) ? "ample sets" : "sets",
                     broken.empty() ? "legal under " + scheme_title(lesson.scheme)
                                    : "not legal: they break " + join(broken, ", "));
}

std::string equivalence_line(const instance::Lesson& lesson) {
  if (lesson.reduced) {
    return fmt::format("The full and the reduced system are {}stutter-equivalent.",
                       lesson.reduced->difference ? "not " : "");
  }
  return lesson.sizes
             ? "They vary with the automaton's state, so there is no one reduced system to "
               "compare with the full one."
             : "The full and the reduced system were not compared in time.";
}

std::string property_line(const instance::PropertyVerdict& property) {
  const auto word = [](bool holds) { return holds ? "holds" : "fails"; };
  return property.in_full == property.in_reduced
             ? fmt::format("The property {} {} in both.", property.text, word(property.in_full))
             : fmt::format("The property {} {} in the full system, but {} in the reduced one.",
                           property.text, word(property.in_full), word(property.in_reduced));
}

}  // namespace

std::vector<std::string> summary_of(const instance::Lesson& lesson) {
  const std::string refutation = refutation_line(lesson.scheme, lesson.judgement);
  std::vector<std::string> lines;
  if (has_selector(lesson)) {
    lines = {legality_line(lesson), equivalence_line(lesson)};
  } else {
    lines = {refutation};
  }
  if (lesson.property) lines.push_back(property_line(*lesson.property));
  if (!has_selector(lesson)) return lines;
  if (lesson.sizes) {
    lines.push_back(fmt::format("The reduction keeps {}, of {} and {}.",
                                size_text(lesson.scheme, lesson.sizes->reduced),
                                lesson.sizes->full.states, lesson.sizes->full.steps));
  }
  lines.push_back(refutation);
  return lines;
}

const instance::GraphDifference* further_difference(const instance::Lesson& lesson) {
  return has_selector(lesson) && lesson.reduced && lesson.judgement.differences.empty()
             ? lesson.reduced->difference.get()
             : nullptr;
}

std::string lesson_text(const instance::Lesson& lesson, const Explanation& explanation,
                        Detail detail, const Stop& stop) {
  std::string text = join(summary_of(lesson), "\n") + "\n\n" +
                     describe_in(detail, lesson.scheme, lesson.instance, lesson.judgement, stop);
  if (const instance::GraphDifference* difference = further_difference(lesson))
    text +=
        "\n" + DifferenceReport(lesson.instance, *difference, lesson.reduced.value().pruned).text();
  return text + choices_text(lesson.scheme, lesson.instance, lesson.judgement, explanation, stop);
}

Json lesson_json(const instance::Lesson& lesson, const Explanation& explanation, const Stop& stop) {
  Json json =
      explanation_object(lesson.scheme, lesson.instance, lesson.judgement, explanation, stop);
  json["witness"] = witness_of(lesson);
  json["conditions_hold"] = lesson.judgement.meets_required;
  json["stutter_equivalent"] = lesson.reduced ? Json(!lesson.reduced->difference) : Json();
  if (lesson.reduced && lesson.reduced->difference) {
    json["inequivalent_run"] =
        DifferenceReport(lesson.instance, *lesson.reduced->difference, lesson.reduced->pruned)
            .json();
  }
  if (lesson.sizes)
    json["full_size"] = {{"states", lesson.sizes->full.states},
                         {"steps", lesson.sizes->full.steps}};
  if (lesson.property)
    json["property_holds"] = {{"full", lesson.property->in_full},
                              {"reduced", lesson.property->in_reduced}};
  return json;
}

Mark mark_of(const instance::Lesson& lesson, const Stop& stop) {
  if (!lesson.judgement.meets_required) return {false, false};
  const scheme::Instance least =
      instance::smallest_reduction(lesson.scheme_for_other_sets(), lesson.instance, stop).value();
  return {true, instance::reduced_size(lesson.scheme, least, stop) ==
                    instance::reduced_size(lesson.scheme, lesson.instance, stop)};
}

std::string mark_text(const instance::Lesson& lesson, Mark mark) {
  return legality_line(lesson) + (!mark.is_legal     ? "\n"
                                  : mark.is_smallest ? "\nNo legal reduction is smaller.\n"
                                                     : "\nThere is a smaller legal reduction.\n");
}

Json mark_json(Mark mark) {
  return {{"conditions_hold", mark.is_legal}, {"is_smallest", mark.is_smallest}};
}

}  // namespace porcheck::report
