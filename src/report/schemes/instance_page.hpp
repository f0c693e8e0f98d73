// An instance and its judgement as a page with pictures.
#pragma once

#include "instance/judge/judge.hpp"
#include "picture/page.hpp"

namespace porcheck::report {

// `names` may be empty.
picture::Drawing automaton_drawing(const buchi::LetterAutomaton& automaton,
                                   const IdVector<buchi::StateId, std::string>& names);

picture::Page instance_page(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const instance::Judgement& judgement, const Stop& stop);

}  // namespace porcheck::report
