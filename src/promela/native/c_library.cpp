#include "promela/native/c_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <system_error>

#include "os/private_folder.hpp"
#include "os/subprocess.hpp"

namespace porcheck::promela {
namespace {

void* compile_and_load(const std::string& source, const Stop& stop) {
  // No one else can replace the library before it is loaded.
  const PrivateFolder folder;
  const ToolResult compiler = run_tool_in(
      folder, {"cc", "-O1", "-w", "-fPIC", "-shared", "-nostdlib", "-o", "code.so", "-x", "c", "-"},
      source, stop);
  if (!compiler.found) throw CannotCompile("the C compiler cc was not found");
  if (!compiler.succeeded) {
    throw CannotCompile(
        fmt::format("cc failed: {}", compiler.err.substr(0, compiler.err.find('\n'))));
  }
  void* handle = dlopen((folder.path() + "/code.so").c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw CannotCompile(fmt::format("the compiled code cannot be loaded: {}", dlerror()));
  return handle;
}

}  // namespace

CLibrary::CLibrary(const std::string& source, const Stop& stop) : handle_(nullptr, dlclose) {
  try {
    handle_.reset(compile_and_load(source, stop));
  } catch (const std::system_error& error) {
    throw CannotCompile(fmt::format("cc cannot be run: {}", error.what()));
  }
}

const void* CLibrary::symbol(const char* name) const {
  const void* address = dlsym(handle_.get(), name);
  if (address == nullptr) throw CannotCompile(fmt::format("the compiled code has no {}", name));
  return address;
}

}  // namespace porcheck::promela
