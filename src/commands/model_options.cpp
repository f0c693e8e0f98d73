#include "commands/model_options.hpp"

#include <fmt/core.h>

#include "commands/limits.hpp"
#include "commands/spin_hints.hpp"
#include "os/output.hpp"
#include "support/reading.hpp"

namespace porcheck::cli {

Option messages_option() {
  return {"--messages", "", "Show each message that is sent or received"};
}

promela::Input model_input_from(const Arguments& arguments, const Stop& stop) {
  promela::Input input{read_source(arguments.text(arguments.one_of({"MODEL"})).value(), stop),
                       arguments.all("-D"), arguments.all("-I")};
  for (const std::string& define : input.defines) {
    const std::string name = define.substr(0, define.find('='));
    const auto hint = hint_for_define(name);
    if (hint && input.source.text.find(name) == std::string::npos)
      warn(fmt::format("warning: -D{} only defines a macro here; {}", name, *hint));
  }
  return input;
}

void save_trail(const std::filesystem::path& path, const promela::SavedTrail& trail,
                const Stop& stop) {
  const std::string text = write_trail(trail);
  write_file(path, text, stop);
  if (text.size() > max_source_bytes)
    warn(fmt::format(
        "warning: {} is above the {} MiB that replay reads; --bfs may find a shorter trail",
        path.string(), max_source_bytes >> 20U));
}

promela::Checkpoint checkpoint_from(const Arguments& arguments, const Stop& stop) {
  return [stop, memory = MemoryLimit(arguments)]() mutable {
    stop.check();
    memory.check();
  };
}

}  // namespace porcheck::cli
