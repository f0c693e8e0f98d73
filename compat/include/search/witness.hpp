#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/json.hpp"

// These are still today's.
namespace porcheck::instance {

struct SavedParts;

// What the witnesses of schemes and of trials have in common.
Json witness_header();
JsonField witness_root(const Source& source);

}  // namespace porcheck::instance

namespace porcheck::search {

PORCHECK_ADAPTERS {
  struct Witness {
    std::string scheme;
    std::vector<std::string> dropped;
    std::vector<std::string> required;
    scheme::as_in_0_4::Instance instance;          // with an ample set for each product state
    bool has_automaton = true;                     // or else it has one that sees nothing
    std::shared_ptr<const SavedParts> parts = {};  // sorts and unknowns, for `instance_for`
  };

  Json witness_json(const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance);
  Witness read_witness(const Source& source);

  // The witness's instance with the selector and the unknowns that `scheme` takes. Refuses one that
  // does not fit, or that breaks an assumption.
  scheme::as_in_0_4::Instance instance_for(const scheme::Scheme& scheme, const Witness& witness);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
