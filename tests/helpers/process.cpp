#include "helpers/process.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace porcheck::tests {

namespace fs = std::filesystem;

Sandbox::Sandbox() {
  fs::create_directory(path(".bin"));
  fs::create_symlink(PORCHECK_EXE, path(".bin/porcheck"));
  fs::create_directory_symlink(PORCHECK_ROOT, path("project"));
}

Result Sandbox::run(const std::string& command) const {
  // A sanitizer's report must not pass for the exit status 1 of a refutation.
  write(".command",
        "export ASAN_OPTIONS=$ASAN_OPTIONS:exitcode=99 UBSAN_OPTIONS=exitcode=99 "
        "PATH=$PWD/.bin:$PATH\n" +
            command);
  const int status =
      std::system(("cd '" + folder_.path() + "' && bash .command >.out 2>.err </dev/null").c_str());
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  fs::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Sandbox::read(const std::string& name) const { return slurp(path(name)); }

fs::path project_file(const std::string& name) { return fs::path(PORCHECK_ROOT) / name; }

std::string slurp(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace porcheck::tests
