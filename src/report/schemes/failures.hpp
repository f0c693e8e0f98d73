// Why a condition or a claim fails, for a report.
#pragma once

#include "report/schemes/cut_short.hpp"
#include "scheme/instance.hpp"
#include "scheme/sentences.hpp"

namespace porcheck::report {

// None if the scheme has no sentence for it, or if `stop` ends the work.
inline std::vector<scheme::Complaint> complaints_unless_stopped(const scheme::Scheme& scheme,
                                                                const scheme::Instance& instance,
                                                                scheme::NodeId formula,
                                                                const Stop& stop) {
  constexpr std::size_t most_complaints = 5;
  return unless_stopped(stop,
                        [&] {
                          scheme::Evaluator evaluator(scheme.logic, instance, stop);
                          return complaints_about(scheme, instance, evaluator, formula,
                                                  most_complaints);
                        })
      .value_or(std::vector<scheme::Complaint>());
}

inline std::vector<std::string> texts_of(const std::vector<scheme::Complaint>& complaints) {
  std::vector<std::string> texts;
  texts.reserve(complaints.size());
  for (const scheme::Complaint& complaint : complaints) texts.push_back(complaint.text);
  return texts;
}

}  // namespace porcheck::report
