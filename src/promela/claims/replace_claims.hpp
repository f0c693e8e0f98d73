// A model's text with never claims in place of its own.
#pragma once

#include <set>

#include "promela/model/model.hpp"

namespace porcheck::promela {

struct Replacements {
  std::vector<std::string> claims;  // a text for each of the model's
  bool drops_promises = false;      // each xr and xs is put under #if 0
  // They get `provided (1)`. For that, `init` becomes an active proctype.
  std::set<ProctypeId> global_proctypes;
};

// `bytes` are those of the input's file. An
// included file that holds a claim is copied in. An ltl block may name what is declared after it,
// so unless all of them come last, their claims go to the end. The result is read again, and an
// InputError names the claim if anything else would change.
std::string replace_claims(const Input& input, const std::string& bytes, const Model& model,
                           const Replacements& replacements, const Stop& stop);

}  // namespace porcheck::promela
