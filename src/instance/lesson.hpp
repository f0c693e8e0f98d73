// An instance as a lecture asks about it: are the sets legal, are the full and the reduced system
// stutter-equivalent, and does the property hold in each?
#pragma once

#include "instance/compare/difference.hpp"
#include "instance/files/witness.hpp"
#include "instance/judge/judge.hpp"
#include "instance/judge/selectors.hpp"

namespace porcheck::instance {

struct ReducedSystem {
  std::vector<scheme::ProgramEdge> pruned;  // in ascending order
  // A run that only one of the two systems has. Null if they are stutter-equivalent.
  std::shared_ptr<const GraphDifference> difference;
};

struct PropertyVerdict {
  std::string text;
  bool in_full;
  bool in_reduced;
};

struct LessonSizes {
  ReducedSize full;
  ReducedSize reduced;
};

struct Lesson {
  scheme::Scheme scheme;  // as it was judged by, which holds for this instance alone
  scheme::Instance instance;
  Judgement judgement;
  // These are missing if a Stop came after the judgement, and the first also if what is pruned
  // varies with the automaton.
  std::optional<ReducedSystem> reduced = {};
  std::optional<LessonSizes> sizes = {};
  std::optional<PropertyVerdict> property = {};
  std::vector<std::string> warnings = {};
  // The scheme before values that hold for this instance alone were put into its conditions.
  std::optional<scheme::Scheme> unsettled = {};

  // To judge the same system with other ample sets.
  const scheme::Scheme& scheme_for_other_sets() const { return unsettled ? *unsettled : scheme; }
};

// The scheme and the instance, before anything is judged. Without an automaton, the usual claim
// about lassos gives way to stutter equivalence.
Lesson prepare_lesson(scheme::Scheme scheme, const Witness& witness, const Stop& stop);
// Fills in the rest. The caller may have changed the sets by which the instance reduces.
Lesson study(Lesson prepared, const Witness& witness, const Stop& stop);

// As `witness_json`, with the property.
Json witness_of(const Lesson& lesson);

}  // namespace porcheck::instance
