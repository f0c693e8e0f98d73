// The program of an instance as a picture, and what it loses.
#pragma once

#include "instance/judge/judge.hpp"
#include "picture/page.hpp"
#include "scheme/sentences.hpp"

namespace porcheck::report {

// Within the program's drawing.
std::string state_id(scheme::StateId state);
std::string edge_id(const scheme::Program& program, const scheme::ProgramEdge& edge);

// Shows a reduction that belongs to program states alone, and the unknowns.
picture::Drawing program_drawing(const scheme::Scheme& scheme, const scheme::Instance& instance,
                                 const instance::Judgement& judgement);

// What the reduction reaches of such a drawing. Each id there is `reduced_id` of its own here.
picture::Drawing reduced_drawing(const picture::Drawing& full);
std::string reduced_id(const std::string& id);

// A line "ample {α}" for a state's label, if the set is not full.
std::string ample_line(const scheme::Instance& instance, scheme::CellId cell);
// A state's name on a line or a few, and its label below.
std::string name_and_label(const scheme::Instance& instance, scheme::StateId state);

// The parts of the program's drawing that the complaint names.
std::vector<std::string> ids_named_by(const scheme::Program& program,
                                      const scheme::Complaint& complaint);

// A lost run as a drawing and as steps to go through, or the pairs that are not bisimilar.
void add_difference(picture::Page& page, const scheme::Instance& instance,
                    const instance::GraphDifference& difference,
                    const std::vector<scheme::ProgramEdge>& pruned);

}  // namespace porcheck::report
