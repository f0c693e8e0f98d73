// As `fingerprint`, for an instance of any signature.
#pragma once

#include "instance/compare/isomorphism.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

Fingerprint canonical_form(const scheme::Signature& signature, const scheme::Instance& instance,
                           AutomatonRole role, const Stop& stop);

}  // namespace porcheck::instance
