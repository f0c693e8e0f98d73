// What was lost: a run with no equivalent, or the moves that tell two states apart.
#pragma once

#include <string>
#include <vector>

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"
#include "support/json.hpp"

namespace porcheck::report {

struct ShownStep {
  scheme::StateId source;
  std::optional<scheme::OpId> op;  // a scheme's own graph may have edges that are no steps
  scheme::StateId target;
  bool in_both;  // or else the other graph lacks it
};

// Words for one difference. Of several operations between two states it names a kept one.
class DifferenceReport {
 public:
  // Refers to all three.
  DifferenceReport(const scheme::Instance& instance, const instance::GraphDifference& difference,
                   const std::vector<scheme::ProgramEdge>& pruned)
      : instance_(instance), difference_(difference), pruned_(pruned) {}

  std::vector<ShownStep> steps_of(const instance::StatePath& path) const;
  std::string title() const;
  // The labels of the run, and why the other graph has none like it.
  std::vector<std::string> reasons(const instance::LostRun& lost) const;
  // The two states, the move, and why it has no answer.
  std::vector<std::string> reasons(const instance::Distinction& distinction) const;
  // "pruned", for a step that is not in both graphs.
  std::string absence() const;

  std::string text() const;
  Json json() const;

 private:
  std::string name(scheme::StateId state) const;
  std::string label(scheme::StateId state) const;
  std::string arrow(const ShownStep& step) const;
  std::string run_text(const instance::LostRun& lost) const;
  std::string move_text(const instance::Distinction& distinction) const;
  Json path_json(const instance::StatePath& path) const;

  const scheme::Instance& instance_;
  const instance::GraphDifference& difference_;
  const std::vector<scheme::ProgramEdge>& pruned_;
};

}  // namespace porcheck::report
