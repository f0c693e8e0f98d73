#pragma once

#include <string>

#include "compat/namespaces.hpp"
#include "compat/search/judgement.hpp"

// These are still today's.
namespace porcheck::report {

// "C1 holds: ...".
std::string condition_headline(const scheme::Condition& condition, bool holds);
std::string claim_headline(const scheme::Scheme& scheme, bool holds);
// "v1 without C2".
std::string scheme_title(const scheme::Scheme& scheme);

}  // namespace porcheck::report

namespace porcheck::report {

PORCHECK_ADAPTERS {
  // The program, the automaton, the ample sets, each condition with its reasons, and the lassos.
  std::string describe_instance(const scheme::Scheme& scheme,
                                const scheme::as_in_0_4::Instance& instance,
                                const search::Judgement& judgement);
#ifndef PORCHECK_AS_0_2
  std::string describe_instance(const scheme::Scheme& scheme,
                                const scheme::as_in_0_4::Instance& instance,
                                const search::Judgement& judgement, const Stop& stop);
#endif

  std::vector<std::string> op_names(const scheme::as_in_0_4::Instance& instance,
                                    scheme::as_in_0_4::OpSet ops);
  // "{alpha, beta}".
  std::string ops_text(const scheme::as_in_0_4::Instance& instance, scheme::as_in_0_4::OpSet ops);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::report
