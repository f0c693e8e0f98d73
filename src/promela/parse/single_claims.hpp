// Reading or checking a claim analyses its whole model. So that many claims take linear time, each
// gets a model that has no other.
#pragma once

#include <optional>

#include "promela/parse/parser.hpp"

namespace porcheck::promela {

class SingleClaims {
 public:
  // `wanted` is the number of claims that will be asked for.
  SingleClaims(const Model& whole, std::size_t wanted) {
    // For a few claims, reading the model again costs more than it saves.
    constexpr std::size_t few = 16;
    if (wanted > few) system_ = parser_.emplace(whole.source).parse_without_claims(whole);
  }

  // Nothing if the whole model must be used.
  std::optional<Model> model_for(const NamedClaim& claim) {
    if (!parser_ || !system_) return std::nullopt;
    return parser_->with_claim(*system_, claim);
  }

  // These come first in every model, under the same ids.
  [[nodiscard]] std::size_t shared_statements() const {
    return system_ ? system_->statements.size() : 0;
  }

 private:
  std::optional<Parser> parser_;
  std::optional<Model> system_;
};

}  // namespace porcheck::promela
