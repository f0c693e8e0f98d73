// What the commands that run a Promela model share.
#pragma once

#include <filesystem>

#include "commands/command.hpp"
#include "promela/trail/trail_file.hpp"

namespace porcheck::cli {

Option messages_option();

// MODEL, -D and -I. Warns of a -D that is meant for Spin's verifier.
promela::Input model_input_from(const Arguments& arguments, const Stop& stop);

void save_trail(const std::filesystem::path& path, const promela::SavedTrail& trail,
                const Stop& stop);

// Keeps a run within the limits on time and memory.
promela::Checkpoint checkpoint_from(const Arguments& arguments, const Stop& stop);

}  // namespace porcheck::cli
