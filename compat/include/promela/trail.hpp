// The released name of `trail_of_run`.
#pragma once

namespace porcheck::promela {

Trail trail_of(const engine::Run& run, Machine& machine);
#ifndef PORCHECK_AS_0_2
Trail trail_of(const engine::RunView& view, Machine& machine, const Checkpoint& checkpoint);
#endif

}  // namespace porcheck::promela
