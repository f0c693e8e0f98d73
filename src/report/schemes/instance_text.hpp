// An instance and its judgement as text.
#pragma once

#include <string>

#include "instance/judge/judge.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::report {

// The program, the automaton, the ample sets, each condition with its reasons, and the lassos.
std::string describe_instance(const scheme::Scheme& scheme, const scheme::Instance& instance,
                              const instance::Judgement& judgement, const Stop& stop);

// In brief, a condition that holds takes one line, and one that fails has its sentences if any fit.
enum class Detail { brief, full };

std::string describe_in(Detail detail, const scheme::Scheme& scheme,
                        const scheme::Instance& instance, const instance::Judgement& judgement,
                        const Stop& stop);

// "C1 holds: ...".
std::string condition_headline(const scheme::Condition& condition, bool holds);
std::string claim_headline(const scheme::Scheme& scheme, bool holds);

std::vector<std::string> names_among(const scheme::Instance& instance, scheme::Ops ops);
// "{alpha, beta}".
std::string set_text(const scheme::Instance& instance, scheme::Ops ops);

// "v1 without C2".
std::string scheme_title(const scheme::Scheme& scheme);

}  // namespace porcheck::report
