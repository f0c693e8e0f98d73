#pragma once

#include <string>
#include <vector>

#include "promela/run/context.hpp"

namespace porcheck::promela {

struct NamedValue {
  std::string name;
  std::string value;
};

// A number, or the name of an mtype.
std::string show_value(const Model& model, Value value, const Type& type);

// Names the values in the states of one model. It passes over runs of variables that have not
// changed, so their number hardly counts.
class ValueNamer {
 public:
  explicit ValueNamer(const Model& model);

  // What differs between two states, as "x = 1", "worker[2]:i = 0" or "queue = [ack,1][nak,0]".
  std::vector<std::string> changes(const Context& before, const Context& after,
                                   ProcessId mover) const;
  // Every variable of the state, and what each channel holds.
  std::vector<NamedValue> values(const Context& state) const;
  // The variable that created the channel, or else "channel 3".
  std::string channel_name(const Context& state, Value channel) const;

 private:
  class Changes;
  struct Entry {
    VariableId variable;
    std::size_t channel_makers;  // among this variable and those before it in its frame
  };

  // Both in the order of their offsets.
  std::vector<Entry> globals_;
  IdVector<ProctypeId, std::vector<Entry>> locals_;
};

}  // namespace porcheck::promela
