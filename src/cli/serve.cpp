#include <fmt/core.h>

#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "cli/process.hpp"
#include "os/output.hpp"
#include "os/worker.hpp"
#include "support/reading.hpp"
#include "workbench/answers.hpp"
#include "workbench/server.hpp"

namespace porcheck::cli {
namespace {

struct ServeOptions {
  std::optional<std::size_t> port;
  std::optional<std::size_t> seconds;
  std::optional<std::size_t> megabytes;
  bool answers_one = false;
  commands::Invocation invocation;
};

Exit answer_one(std::chrono::seconds time, std::size_t megabytes) {
  // A search uses several threads. This limit is only for a worker that has lost its server.
  constexpr int processor_times = 8;
  confine_worker(megabytes << 20U, time * processor_times);
  const Stop stop{Stop::Clock::now() + time};
  print_text(workbench::answer(read_bytes("-", stop), stop));
  return Exit::holds;
}

Exit run_serve(const ServeOptions& options) {
  const std::chrono::seconds time(options.seconds.value_or(60));
  const std::size_t megabytes = options.megabytes.value_or(1024);
  if (options.answers_one) return answer_one(time, megabytes);
  const auto port = static_cast<workbench::Port>(options.port.value_or(0));
  const workbench::WorkerPlan plan{
      {"serve", "--answer", "--request-seconds", std::to_string(time.count()), "--request-memory",
       std::to_string(megabytes)},
      time};
  serve(port, plan, {.interrupted = &catch_interruptions()}, [&](const std::string& url) {
    print_text(options.invocation.json
                   ? fmt::format("{{\"url\": \"{}\"}}\n", url)
                   : fmt::format("Open the workbench in a browser; Ctrl-C ends it.\n  {}\n", url));
  });
  return Exit::holds;
}

}  // namespace

Command serve_command() {
  using commands::number;
  const auto options = std::make_shared<ServeOptions>();
  return {{"serve",
           "Open a workbench in the browser, for reducing systems by hand and editing schemes",
           "serve",
           {{"--port", "N", "Listen on this port of 127.0.0.1 (default 0: any free one)",
             number(options->port, 0, std::numeric_limits<std::uint16_t>::max())},
            {"--request-seconds", "N", "Give up a request after this long (default 60)",
             number(options->seconds, 1, 86'400)},
            {"--request-memory", "MIB", "Give up a request at this much memory (default 1024)",
             number(options->megabytes, 64, std::size_t{1} << 20U)},
            {"--answer", "", "For the server's own use: answer one request from standard input",
             commands::flag(options->answers_one)},
            json_option(options->invocation)}},
          [options] { return run_serve(*options); }};
}

}  // namespace porcheck::cli
