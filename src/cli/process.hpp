// The signals, standard streams and environment of this process.
#pragma once

#include <atomic>

namespace porcheck::cli {

// Undoes what a parent may have passed on: ignored or blocked signals, closed streams, and settings
// for CaDiCaL. From now on, a fatal signal first ends helper programs and removes their folders.
void prepare_process();

// From now on Ctrl-C and SIGTERM set the flag. Another, a second or more later, ends the process.
const std::atomic<bool>& catch_interruptions();

}  // namespace porcheck::cli
