#include "os/private_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace porcheck {

namespace fs = std::filesystem;

// A tool that is being killed may add one more file, so the removal is tried twice.
PrivateFolder::PrivateFolder()
    : path_(fs::absolute(fs::temp_directory_path() / "porcheck-XXXXXX")),
      remover_(
          R"(for try in 1 2; do command -p rm -rf -- "$1/$word" && exit; command -p sleep 1; done)",
          fs::path(path_).parent_path()) {
  if (mkdtemp(path_.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot create " + path_);
  remover_.arm(fs::path(path_).filename().string());
}

PrivateFolder::~PrivateFolder() {
  std::error_code error;
  fs::remove_all(path_, error);
  if (error) fs::remove_all(path_, error);
}

}  // namespace porcheck
