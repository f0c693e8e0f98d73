// The words that the scheme language reserves.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "support/text.hpp"

namespace porcheck::scheme {

// The first version in which the word cannot be a name. Files of earlier versions may still use it.
inline std::optional<std::size_t> reserved_since(std::string_view word) {
  if (is_one_of(word, {"version", "extends", "selector", "keep", "def",  "condition", "optional",
                       "drop",    "claim",   "if",       "all",  "some", "no",        "not",
                       "and",     "implies", "or",       "iff",  "in",   "subset",    "set"}))
    return 1;
  if (is_one_of(word,
                {"unknown", "sort", "proposition", "assume", "operations", "least", "greatest"}))
    return 2;
  return std::nullopt;
}

}  // namespace porcheck::scheme
