// The released name of `parse_trail`.
#pragma once

namespace porcheck::promela {

SavedTrail read_trail(const Source& source);
#ifndef PORCHECK_AS_0_2
SavedTrail read_trail(const Source& source, const Checkpoint& checkpoint);
#endif

}  // namespace porcheck::promela
