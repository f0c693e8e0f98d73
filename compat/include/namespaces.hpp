// The names of instance/ and trials/ were released in the namespace `search`.
#pragma once

namespace porcheck {

namespace instance {}
namespace trials {}

namespace search {
using namespace instance;
using namespace trials;
}  // namespace search

}  // namespace porcheck
