// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string algorithm_json(const AlgorithmReport& report);
std::string network_json(bool full_finds, bool algorithm_finds);
std::string proviso_json(const trials::ProvisoQuestion& question,
                         const trials::ProvisoOutcome& outcome);
std::string graph_json(const trials::SavedGraph& saved);

}  // namespace porcheck::report
