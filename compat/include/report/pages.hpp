#pragma once

#include "compat/namespaces.hpp"
#include "compat/search/judgement.hpp"
#include "picture/page.hpp"
#include "promela/trail/state_graph.hpp"
#include "promela/verify.hpp"
#include "trials/trial_witness.hpp"

// These are still today's.
namespace porcheck::report {

picture::Page graph_page(const trials::SavedGraph& saved);
picture::Page network_page(const trials::SavedNetwork& saved);
// There is no graph for a model that is too large to draw.
picture::Page verify_page(const std::string& model, const std::vector<promela::Result>& results,
                          const std::optional<promela::StateGraph>& graph);
picture::Drawing automaton_drawing(const buchi::LetterAutomaton& automaton,
                                   const IdVector<buchi::StateId, std::string>& names = {});

}  // namespace porcheck::report

namespace porcheck::report {

PORCHECK_ADAPTERS {
  picture::Page instance_page(const scheme::Scheme& scheme,
                              const scheme::as_in_0_4::Instance& instance,
                              const search::Judgement& judgement);
#ifndef PORCHECK_AS_0_2
  picture::Page instance_page(const scheme::Scheme& scheme,
                              const scheme::as_in_0_4::Instance& instance,
                              const search::Judgement& judgement, const Stop& stop);
#endif

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::report
