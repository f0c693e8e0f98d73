#include "promela/native/native.hpp"

#include <limits>

#include "promela/native/coverage.hpp"

namespace porcheck::promela {
namespace {

// Compiling waits until the code would already have saved about as much time as compiling takes.
std::size_t expansions_before_compiling(const Program& program, NativeMode mode) {
  constexpr std::size_t to_start_compiler = 300'000;
  constexpr std::size_t per_transition = 1000;
  if (mode == NativeMode::always) return 0;
  if (mode == NativeMode::never) return std::numeric_limits<std::size_t>::max();
  std::size_t expansions = to_start_compiler;
  for (const Location& location : program.locations)
    expansions += per_transition * location.transitions.size();
  return expansions;
}

}  // namespace

NativeCode::NativeCode(const Program& program, std::size_t width, NativeMode mode, const Stop& stop)
    : program_(program),
      width_(width),
      stop_(stop),
      threshold_(expansions_before_compiling(program, mode)) {}

NativeSteps NativeCode::after_expanding(std::size_t states) {
  if ((expanded_ += states) >= threshold_ && !attempted_.exchange(true)) compile();
  return ready_ ? steps_ : NativeSteps{};
}

void NativeCode::add_taken_to(Coverage& coverage) const {
  if (!ready_) return;
  const auto* covered =
      *static_cast<const std::uint8_t* const*>(library_.value().symbol(coverage_symbol));
  for (const StatementId id : program_.model.statements.keys()) {
    if (covered[index(id)] != 0) coverage.note(id);
  }
}

void NativeCode::compile() {
  const std::optional<std::string> source = c_steps(program_, width_);
  if (!source) return;
  try {
    const void* table = library_.emplace(*source, stop_).symbol(step_table_symbol);
    steps_ = {static_cast<const StepFunction*>(table), program_.locations.size()};
    ready_ = true;
  } catch (const CannotCompile& error) {
    failure_ = error.what();
  }
}

}  // namespace porcheck::promela
