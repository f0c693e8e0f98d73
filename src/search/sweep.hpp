// Works through cases on several threads, up to the first whose space has an instance.
//
// A sieve is asked about each case, and may err only by saying yes. If it does say yes, one thread
// searches the whole space exactly. The instance always comes from that search of the earliest such
// space, so the answer does not depend on the number of threads or on their timing.
#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <span>

#include "scheme/instance.hpp"
#include "search/cases.hpp"
#include "search/engines.hpp"

namespace porcheck::search {

struct Sweep {
  std::size_t cleared = 0;                   // this many cases from the start have no instance
  std::optional<scheme::Instance> instance;  // of the next case's space, whatever the threads did
  std::exception_ptr error;                  // or the next case threw this
};

// Looks for instances that meet the scheme's conditions and `last`.
Sweep sweep(const scheme::Scheme& scheme, scheme::NodeId last, const Question& question,
            const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
            const Stop& stop, const OnCleared& on_cleared);

}  // namespace porcheck::search
