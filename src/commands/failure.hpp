// What an exception means to the user. Every front end reports failures through this.
#pragma once

#include <string>

namespace porcheck::commands {

struct Failure {
  enum class Kind {
    bad_input,  // the message names the cause and the place
    undecided,  // a limit was reached
    internal,   // two parts of porcheck disagree
  };
  Kind kind;
  std::string message;
};

// To be called while a std::exception is being handled.
Failure current_failure();

}  // namespace porcheck::commands
