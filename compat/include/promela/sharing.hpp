// The locations that can follow some others, those included.
#pragma once

namespace porcheck::promela {

IdVector<LocationId, bool> locations_after(const Program& program, std::vector<LocationId> starts);

}  // namespace porcheck::promela
