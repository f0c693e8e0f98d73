#include "commands/context.hpp"

#include <algorithm>
#include <system_error>

#include "support/reading.hpp"

namespace porcheck::commands {

void Context::remark(const std::string& line) const {
  if (remarks) remarks(line);
}

void Context::note_all(const std::vector<std::string>& notes) const {
  for (const std::string& note : notes) remark("note: " + note);
}

void Context::warn(const std::string& warning) {
  if (std::ranges::find(warnings, warning) != warnings.end()) return;
  remark("warning: " + warning);
  warnings.push_back(warning);
}

void Context::warn_all(const std::vector<std::string>& all) {
  for (const std::string& warning : all) warn(warning);
}

bool Context::saved(const std::function<void()>& save) const {
  try {
    save();
    return true;
  } catch (const InputError& error) {
    remark(std::string("error: ") + error.what());
  } catch (const std::system_error& error) {
    remark(std::string("error: ") + error.what());
  }
  return false;
}

Source source_from(const Input& input, const Stop& stop) {
  return input.bytes ? source_of(input.name, *input.bytes) : read_source(input.name, stop);
}

Source source_from(Shelf shelf, const Input& input, const Stop& stop) {
  return input.bytes ? source_from(input, stop) : read_shipped_or_file(shelf, input.name, stop);
}

Stop with_grace(const Stop& stop) {
  constexpr std::chrono::milliseconds grace(500);
  return stop.reason() ? Stop{.deadline = Stop::Clock::now() + grace} : stop;
}

}  // namespace porcheck::commands
