// The reports of `check` and `explain`, without the details that `stop` ends (see cut_short.hpp).
// They stand apart from the released functions of the same names, whose addresses programs take.
#pragma once

#include "report/schemes/check_report.hpp"
#include "report/schemes/explanation.hpp"

namespace porcheck::report {

std::string check_text(const scheme::Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const search::Outcome& outcome, const Stop& stop);
Json check_object(const scheme::Scheme& scheme, const search::Question& question,
                  const CheckFacts& facts, const search::Outcome& outcome, const Stop& stop);
Json explanation_object(const scheme::Scheme& scheme, const scheme::Instance& instance,
                        const instance::Judgement& judgement, const Explanation& explanation,
                        const Stop& stop);
std::string explain_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement, const Stop& stop);
Json judgement_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                    const instance::Judgement& judgement, const Stop& stop);
std::string operations_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const Stop& stop);
Json operations_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                     const Stop& stop);
std::string explanation_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation,
                             const Stop& stop);

// In brief, a condition that holds takes one line, and one that fails has its sentences if any fit.
enum class Detail { brief, full };

std::string describe_in(Detail detail, const scheme::Scheme& scheme,
                        const scheme::Instance& instance, const instance::Judgement& judgement,
                        const Stop& stop);
// "This instance refutes v0."
std::string refutation_line(const scheme::Scheme& scheme, const instance::Judgement& judgement);
// What --legal and --smallest add.
std::string choices_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement, const Explanation& explanation,
                         const Stop& stop);
std::string size_text(const scheme::Scheme& scheme, instance::ReducedSize size);

// As `op_names` and `ops_text`, for any number of operations.
std::vector<std::string> names_among(const scheme::Instance& instance, scheme::Ops ops);
std::string set_text(const scheme::Instance& instance, scheme::Ops ops);

}  // namespace porcheck::report
