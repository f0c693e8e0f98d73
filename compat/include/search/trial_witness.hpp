#pragma once

namespace porcheck::search {

// The adapter for a scheme's witness has this name too, and would hide it.
using trials::witness_json;

}  // namespace porcheck::search
