// Says what the moves of a recorded step do.
#pragma once

#include "promela/trail/trail.hpp"
#include "promela/trail/values.hpp"

namespace porcheck::promela {

// Without `where`, that of the process's location.
Story::Position position_of(const Context& state, ProcessId pid, std::optional<Offset> where);

// Fills in who may not end where they are, and the message.
void describe_deadlock(const Context& state, Story& story);

// Empty for a move that is no event.
std::string_view text_of_move(const Model& model, const Recording::Link& link);

class Narrator {
 public:
  // The recording must have had a script. `before` is the state in which the move is made.
  Story::Event event_of(const Machine& machine, Recording& recording, const Recording::Link& link,
                        engine::State before);

 private:
  std::optional<ValueNamer> namer_;
  engine::StateBytes before_;  // a state of the recording lasts only until the next is asked for
  std::string handshake_;      // the fields of the latest send, for its receiver
};

}  // namespace porcheck::promela
