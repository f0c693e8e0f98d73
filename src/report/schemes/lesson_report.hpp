// What `explain` says of an instance.
#pragma once

#include "instance/lesson.hpp"
#include "picture/page.hpp"
#include "report/schemes/explanation.hpp"
#include "report/schemes/instance_text.hpp"

namespace porcheck::report {

// Whether the sets are legal, whether the systems are equivalent, where the property holds, the
// sizes, and whether the scheme is refuted. A scheme without a selector starts with that.
std::vector<std::string> summary_of(const instance::Lesson& lesson);

// For the report, if the claim's own differences do not already show it.
const instance::GraphDifference* further_difference(const instance::Lesson& lesson);

std::string lesson_text(const instance::Lesson& lesson, const Explanation& explanation,
                        Detail detail, const Stop& stop);
Json lesson_json(const instance::Lesson& lesson, const Explanation& explanation, const Stop& stop);
picture::Page lesson_page(const instance::Lesson& lesson, const Stop& stop);

// The mark for an exercise, which does not give the answer away.
struct Mark {
  bool is_legal;
  bool is_smallest;
};
Mark mark_of(const instance::Lesson& lesson, const Stop& stop);
std::string mark_text(const instance::Lesson& lesson, Mark mark);
Json mark_json(Mark mark);

}  // namespace porcheck::report
