// A saved trail, with what is needed to replay it on the same model. docs/formats.md describes it.
#pragma once

#include "promela/trail/trail.hpp"

namespace porcheck::promela {

struct SavedTrail {
  Property property;
  std::vector<std::string> defines;
  std::optional<std::string> formula;
  Trail trail;
};

std::string write_trail(const SavedTrail& saved);
SavedTrail parse_trail(const Source& source, const Checkpoint& checkpoint);

std::string_view name_of(engine::Violation violation);
// "safety", "acceptance", "non-progress", "formula" or "claim".
std::string_view name_of(Property::Kind kind);

}  // namespace porcheck::promela
