#include <fmt/core.h>

#include <limits>

#include "commands/limits.hpp"
#include "commands/process.hpp"
#include "os/output.hpp"
#include "os/worker.hpp"
#include "support/reading.hpp"
#include "workbench/answers.hpp"
#include "workbench/server.hpp"

namespace porcheck::cli {
namespace {

Exit answer_one(std::chrono::seconds time, std::size_t megabytes) {
  // A search uses several threads. This limit is only for a worker that has lost its server.
  constexpr int processor_times = 8;
  confine_worker(megabytes << 20U, time * processor_times);
  const Stop stop{Stop::Clock::now() + time};
  print(workbench::answer(read_bytes("-", stop), stop));
  return Exit::holds;
}

Exit run_serve(const Arguments& arguments) {
  const std::chrono::seconds time(arguments.number("--request-seconds", 1, 86'400).value_or(60));
  const std::size_t megabytes =
      arguments.number("--request-memory", 64, std::size_t{1} << 20U).value_or(1024);
  if (arguments.has("--answer")) return answer_one(time, megabytes);
  const auto port = static_cast<workbench::Port>(
      arguments.number("--port", 0, std::numeric_limits<std::uint16_t>::max()).value_or(0));
  const workbench::WorkerPlan plan{
      {"serve", "--answer", "--request-seconds", std::to_string(time.count()), "--request-memory",
       std::to_string(megabytes)},
      time};
  serve(port, plan, {.interrupted = &catch_interruptions()}, [&](const std::string& url) {
    print(arguments.has("--json")
              ? fmt::format("{{\"url\": \"{}\"}}\n", url)
              : fmt::format("Open the workbench in a browser; Ctrl-C ends it.\n  {}\n", url));
  });
  return Exit::holds;
}

}  // namespace

Command serve_command() {
  return {"serve",
          "Open a workbench in the browser, for reducing systems by hand and editing schemes",
          "serve",
          {{"--port", "N", "Listen on this port of 127.0.0.1 (default 0: any free one)"},
           {"--request-seconds", "N", "Give up a request after this long (default 60)"},
           {"--request-memory", "MIB", "Give up a request at this much memory (default 1024)"},
           {"--answer", "", "For the server's own use: answer one request from standard input"},
           json_option()},
          run_serve};
}

}  // namespace porcheck::cli
