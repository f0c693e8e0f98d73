#pragma once

// The adapters of Program, Instance and all that holds them have the names of today's types. An
// inline namespace keeps the two apart for the linker. The files that define the adapters need
// both, and so see that namespace as an ordinary one.
#ifndef PORCHECK_ADAPTERS
#define PORCHECK_ADAPTERS inline namespace as_in_0_4
#endif

namespace porcheck {

namespace instance {}
namespace trials {}

// Their names were released in this namespace.
namespace search {
using namespace instance;
using namespace trials;
}  // namespace search

}  // namespace porcheck
