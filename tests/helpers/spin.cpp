#include "helpers/spin.hpp"

namespace porcheck::tests {

// The verifiers are many and their searches short, so the quickest compiler, tcc, builds them.

SpinAnswer run_spin(const Sandbox& sandbox, const std::string& file, const std::string& spin_flags,
                    const std::string& cc_flags, const std::string& pan_flags) {
  const Result result = sandbox.run("spin -a " + spin_flags + " '" + file + "' && tcc -w -o pan " +
                                    cc_flags + " pan.c && ./pan -n -w18 -m200000 " + pan_flags);
  const std::size_t errors = result.out.find("errors: ");
  if (errors == std::string::npos || result.out.find("too small") != std::string::npos ||
      result.out.find("else stmnts") != std::string::npos) {
    throw SpinRefuses("Spin gave no answer:\n" + result.out + result.err);
  }
  return {result.out[errors + 8] != '0',
          std::stoul(result.out.substr(result.out.find('\n', errors)))};
}

Pan::Pan(const Sandbox& sandbox, const std::string& file, bool reduces)
    : sandbox_(sandbox), name_(reduces ? "reduced" : "full") {
  const Result built = sandbox.run("spin -a '" + file + "' && tcc -w -o " + name_ +
                                   (reduces ? "" : " -DNOREDUCE") + " pan.c");
  if (built.status != 0) throw SpinRefuses("Spin makes no verifier:\n" + built.out + built.err);
}

std::string Pan::output(const std::string& flags) const {
  return sandbox_.run("./" + name_ + " -n -w16 -m100000 " + flags).out;
}

bool Pan::finds_error(const std::string& claim, const std::string& flags) const {
  const std::string out = output(flags + " -N " + claim);
  const std::size_t errors = out.find("errors: ");
  if (errors == std::string::npos || out.find("cannot find claim") != std::string::npos)
    throw SpinRefuses("Spin gave no answer:\n" + out);
  return out[errors + 8] != '0';
}

}  // namespace porcheck::tests
