#pragma once

namespace porcheck::engine {

using porcheck::Team;

}  // namespace porcheck::engine
