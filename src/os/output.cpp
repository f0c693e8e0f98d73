#include "os/output.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <memory>

#include "os/destination.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"
#include "support/source.hpp"

namespace porcheck {
namespace {

void with_destination(const std::filesystem::path& path, const Stop& stop,
                      const std::function<void(int descriptor)>& write) {
  try {
    Destination destination(path, stop);
    write(destination.descriptor());
    destination.commit();
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot write {}: {}", path.string(), error.code().message()));
  }
}

void print_bytes(std::string_view bytes, const Stop& stop) {
  try {
    if (std::fflush(stdout) != 0) fail_system_call("fflush");
    write_all(STDOUT_FILENO, bytes, stop);
  } catch (const std::system_error& error) {
    throw InputError("cannot write the output: " + error.code().message());
  } catch (const LimitReached& limit) {
    throw InputError(fmt::format("cannot write the output: nothing reads it ({})", limit.what()));
  }
}

}  // namespace

void write_file(const std::filesystem::path& path, const std::function<void(std::FILE*)>& write) {
  with_destination(path, {}, [&](int descriptor) {
    Descriptor copy = duplicate(descriptor);
    const auto close = [](std::FILE* opened) { std::fclose(opened); };
    std::unique_ptr<std::FILE, decltype(close)> file(fdopen(copy.number(), "wb"), close);
    if (!file) fail_system_call("fdopen");
    copy.release();
    write(file.get());
    if (std::ferror(file.get()) != 0 || std::fclose(file.release()) != 0) fail_system_call("write");
  });
}

void write_file(const std::filesystem::path& path, std::string_view content, const Stop& stop) {
  try {
    with_destination(path, stop, [&](int descriptor) { write_all(descriptor, content, stop); });
  } catch (const LimitReached& limit) {
    throw InputError(
        fmt::format("cannot write {}: nothing reads it ({})", path.string(), limit.what()));
  }
}

void warn(std::string_view message) {
  try {
    write_all(STDERR_FILENO, fmt::format("porcheck: {}\n", printable(message)), {});
  } catch (const std::system_error&) {
    // There is nowhere left to report it.
  }
}

void print_text(std::string_view text, const Stop& stop) { print_bytes(printable(text), stop); }

void print_file(std::string_view content) {
  if (isatty(STDOUT_FILENO) != 0) return print_text(decode_text(content));
  print_bytes(content, {});
}

}  // namespace porcheck
