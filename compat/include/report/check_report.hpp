// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string check_json(const scheme::Scheme& scheme, const search::Question& question,
                       const CheckFacts& facts, const search::Outcome& outcome);
std::string explain_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement);
std::string error_json(const std::string& message);
std::string undecided_json(const std::string& reason);

}  // namespace porcheck::report
