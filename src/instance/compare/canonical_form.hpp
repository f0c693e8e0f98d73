// A table that is the same just for isomorphic instances, of any signature.
//
// Where the signature allows it, this is the quicker `fingerprint`.
#pragma once

#include "instance/compare/isomorphism.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

Fingerprint canonical_form(const scheme::Signature& signature, const scheme::Instance& instance,
                           AutomatonRole role, const Stop& stop);

}  // namespace porcheck::instance
