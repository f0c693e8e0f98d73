// Every command of porcheck as a function. Link porcheck::api.
//
// Fill in a request of commands/requests.hpp, and get what the command would print:
//
//   const Report report = run(commands::WeakenRequest{.scheme = "offline", .property = {"b3"}});
//
// Files that the request asks for are written as the command writes them. Call this from one thread
// at a time.
#pragma once

#include "api/porcheck.hpp"
#include "commands/requests.hpp"

namespace porcheck::api {

struct Report : Answer {
  // The notes and warnings that the command writes to standard error, without its name.
  std::vector<std::string> remarks = {};
  // False if a file could not be written, which a remark then says. The answer still stands.
  bool all_saved = true;
};

// `json` is empty for a command that has no --json. Throws Error where the command would end with
// status 2 or 4, or with 3 and no answer.
Report run(const commands::Request& request, const Limits& limits = {});

}  // namespace porcheck::api
