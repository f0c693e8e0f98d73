#pragma once

#include <string>

#include "instance/judge/judgement.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::report {

// The program, the automaton, the ample sets, each condition with its reasons, and the lassos.
std::string describe_instance(const scheme::Scheme& scheme, const scheme::Instance& instance,
                              const instance::Judgement& judgement);
#ifndef PORCHECK_AS_0_2
std::string describe_instance(const scheme::Scheme& scheme, const scheme::Instance& instance,
                              const instance::Judgement& judgement, const Stop& stop);
#endif

// "C1 holds: ...".
std::string condition_headline(const scheme::Condition& condition, bool holds);
std::string claim_headline(const scheme::Scheme& scheme, bool holds);

std::vector<std::string> op_names(const scheme::Instance& instance, scheme::OpSet ops);
// "{alpha, beta}".
std::string ops_text(const scheme::Instance& instance, scheme::OpSet ops);

// "v1 without C2".
std::string scheme_title(const scheme::Scheme& scheme);

}  // namespace porcheck::report
