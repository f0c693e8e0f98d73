// The events of a run as text.
#pragma once

#include <functional>
#include <string_view>

#include "promela/trail/trail.hpp"

namespace porcheck::report {

using Writer = std::function<void(std::string_view)>;
using Rows = std::vector<std::vector<std::string>>;

// What the model prints is always shown. Without the steps, it comes just as it is printed.
struct Shown {
  bool steps = true;
  bool messages = false;
};

// "model.pml:12".
std::string place_of(const promela::Preprocessed::Origin& origin);

// The event's own row, and one for each line that it prints. `number` counts from 0.
void add_event_rows(Rows& rows, std::size_t number, const promela::Story::Event& event,
                    bool with_message);
void add_stuck_rows(Rows& rows, const promela::Story& story);

class EventWriter {
 public:
  EventWriter(Shown shown, Writer write) : shown_(shown), write_(std::move(write)) {}

  void add(const promela::Story::Event& event);
  // Rows of the caller's own, such as "cycle:".
  void add_rows(const Rows& rows);
  // Writes what is waiting to be aligned, and ends a line that the model has left open.
  void flush();

  std::size_t events() const { return events_; }

 private:
  void end_line();

  Shown shown_;
  Writer write_;
  Rows rows_;
  std::size_t events_ = 0;
  bool is_line_open_ = false;
};

}  // namespace porcheck::report
