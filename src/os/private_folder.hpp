#pragma once

#include <string>

#include "os/sentinel.hpp"
#include "os/subprocess.hpp"

namespace porcheck {

// A folder under TMPDIR that only this user can enter. It is removed with all that is in it,
// even if the process is killed.
class PrivateFolder {
 public:
  PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
  Sentinel remover_;
};

// As `run_tool`. The folder is the tool's TMPDIR too, so that one that is killed leaves nothing.
ToolResult run_tool_in(const PrivateFolder& folder, const std::vector<std::string>& command,
                       const std::string& input, const Stop& stop);

}  // namespace porcheck
