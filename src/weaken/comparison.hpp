// Searches for instances on which the conditions of two variants differ.
//
// The conditions of both are written into one scheme, and the ordinary search looks for an instance
// that meets those of one variant and breaks one of the other's. The evaluator confirms what it
// finds. If it finds nothing, the two agree only at the size that was searched.
#pragma once

#include <optional>

#include "search/check.hpp"
#include "weaken/variant.hpp"

namespace porcheck::weaken {

// The instances of a question that have this many program states.
struct Level {
  const search::Question& question;
  std::size_t states;
};

// Whether the instance meets the required conditions.
bool admits(const Variant& variant, const scheme::Instance& instance, const Stop& stop);

// An instance that one admits and the other does not. If `earlier` is the scheme itself, only one
// that `later` admits is looked for.
std::optional<scheme::Instance> tell_apart(const Draft& draft, const Variant& earlier,
                                           const Variant& later, const Level& level,
                                           const Stop& stop);

// Whether the conditions that were replaced imply the new ones, without help from the others.
bool is_implied(const Draft& draft, const Variant& variant, const Level& level, const Stop& stop);

}  // namespace porcheck::weaken
