#include "commands/failure.hpp"

#include <new>
#include <system_error>

#include "support/error.hpp"

namespace porcheck::commands {

Failure current_failure() {
  using Kind = Failure::Kind;
  try {
    throw;
  } catch (const InputError& error) {
    return {Kind::bad_input, error.what()};
  } catch (const LimitReached& limit) {
    return {Kind::undecided, limit.what()};
  } catch (const std::bad_alloc&) {
    return {Kind::undecided, "out of memory"};
  } catch (const std::system_error& error) {
    return {Kind::undecided, error.what()};
  } catch (const std::exception& error) {
    return {Kind::internal, std::string("internal fault, please report it: ") + error.what()};
  }
}

}  // namespace porcheck::commands
