#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <span>

#include "compat/namespaces.hpp"
#include "compat/search/engines.hpp"
#include "search/cases.hpp"

namespace porcheck::search {

PORCHECK_ADAPTERS {
  struct Sweep {
    std::size_t cleared = 0;  // this many cases from the start have no instance
    std::optional<scheme::as_in_0_4::Instance>
        instance;              // of the next case's space, whatever the threads did
    std::exception_ptr error;  // or the next case threw this
  };

  // Looks for instances that meet the scheme's conditions and `last`.
  Sweep sweep(const scheme::Scheme& scheme, scheme::NodeId last, const Question& question,
              const IdVector<SpaceId, scheme::Space>& spaces, std::span<const Case> cases,
              const Stop& stop, const OnCleared& on_cleared);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
