// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string explanation_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation);

}  // namespace porcheck::report
