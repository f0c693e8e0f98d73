#pragma once

#include <stdexcept>
#include <string>

#include "helpers/process.hpp"

namespace porcheck::tests {

struct SpinAnswer {
  bool violated;
  std::size_t states;
};

struct SpinRefuses : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Runs the real Spin on a file of the sandbox; throws SpinRefuses if it gives no answer.
SpinAnswer run_spin(const Sandbox& sandbox, const std::string& file, const std::string& spin_flags,
                    const std::string& cc_flags, const std::string& pan_flags);

// A verifier for every claim of one file of the sandbox, with or without Spin's reduction.
class Pan {
 public:
  Pan(const Sandbox& sandbox, const std::string& file, bool reduces);

  std::string output(const std::string& flags) const;
  bool finds_error(const std::string& claim, const std::string& flags = "-a") const;

 private:
  const Sandbox& sandbox_;
  std::string name_;
};

}  // namespace porcheck::tests
