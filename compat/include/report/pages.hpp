// Each kind of result as a page with pictures.
#pragma once

#include "instance/judge/judgement.hpp"
#include "picture/page.hpp"
#include "promela/trail/state_graph.hpp"
#include "promela/verify.hpp"
#include "trials/trial_witness.hpp"

namespace porcheck::report {

picture::Drawing automaton_drawing(const buchi::LetterAutomaton& automaton,
                                   const IdVector<buchi::StateId, std::string>& names = {});

picture::Page instance_page(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const instance::Judgement& judgement);
#ifndef PORCHECK_AS_0_2
picture::Page instance_page(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const instance::Judgement& judgement, const Stop& stop);
#endif
picture::Page graph_page(const trials::SavedGraph& saved);
picture::Page network_page(const trials::SavedNetwork& saved);

// There is no graph for a model that is too large to draw.
picture::Page verify_page(const std::string& model, const std::vector<promela::Result>& results,
                          const std::optional<promela::StateGraph>& graph);

}  // namespace porcheck::report
