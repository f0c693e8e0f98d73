#include "cli/process.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <string>
#include <vector>

#include "os/sentinel.hpp"
#include "support/descriptor.hpp"

namespace porcheck::cli {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> interrupted;
std::atomic<Stop::Clock::time_point> first_interruption;

void end_by(int signal) {
  wake_sentinels();
  if (std::signal(signal, SIG_DFL) == SIG_ERR || std::raise(signal) != 0) _exit(128 + signal);
}

// Tools such as `timeout` send a signal twice in a row, which must count as once.
void on_signal(int signal) {
  const Stop::Clock::time_point now = Stop::Clock::now();
  Stop::Clock::time_point first{};
  if (!first_interruption.compare_exchange_strong(first, now) &&
      now - first >= std::chrono::seconds(1))
    end_by(signal);
  interrupted = true;
}

void set_handler(int signal, void (*handler)(int)) {
  sigset_t only;
  if (std::signal(signal, handler) == SIG_ERR || sigemptyset(&only) != 0 ||
      sigaddset(&only, signal) != 0 || sigprocmask(SIG_UNBLOCK, &only, nullptr) != 0)
    fail_system_call("cannot set up signals");
}

// One that is ignored, as under `nohup`, stays so.
void clean_up_at(int signal) {
  struct sigaction inherited {};
  if (sigaction(signal, nullptr, &inherited) != 0 ||
      (inherited.sa_handler == SIG_DFL && std::signal(signal, end_by) == SIG_ERR))
    fail_system_call("cannot set up signals");
}

// CaDiCaL takes each of its options from the environment, and aborts if it is told to trace calls.
void forget_solver_variables() {
  std::vector<std::string> names;
  for (char* const* entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (text.starts_with("CADICAL")) names.emplace_back(text.substr(0, text.find('=')));
  }
  for (const std::string& name : names) unsetenv(name.c_str());
}

}  // namespace

void prepare_process() {
  // Otherwise the next file to be opened would become that stream. It is opened the wrong way
  // round, so that using it still fails.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0 &&
        open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream)
      fail_system_call("cannot open /dev/null");
  }
  set_handler(SIGCHLD, SIG_DFL);
  set_handler(SIGTERM, SIG_DFL);
  // A file past `ulimit -f` is then an error like a full disk.
  set_handler(SIGXFSZ, SIG_IGN);
  for (const int signal :
       {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU})
    clean_up_at(signal);
  forget_solver_variables();
}

const std::atomic<bool>& catch_interruptions() {
  set_handler(SIGINT, on_signal);
  set_handler(SIGTERM, on_signal);
  return interrupted;
}

}  // namespace porcheck::cli
