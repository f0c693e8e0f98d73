// A state as one process sees it, and the reading and writing of its bytes.
#pragma once

#include <cstring>
#include <string>

#include "engine/graph/system.hpp"
#include "promela/model/program.hpp"

namespace porcheck::promela {

using engine::ProcessId;
constexpr ProcessId claim_pid{255};

// A failed assertion or a run-time error.
struct Fault {
  std::string message;
};

struct Process {
  ProcessId pid;
  ByteOffset frame;
};

inline Value read(const std::uint8_t* at, Scalar scalar) {
  if (scalar.bytes == 1) return *at;
  if (scalar.bytes == 2) {
    std::uint16_t half = 0;
    std::memcpy(&half, at, sizeof half);
    return scalar.is_signed ? Value{static_cast<std::int16_t>(half)} : Value{half};
  }
  Value whole = 0;
  std::memcpy(&whole, at, sizeof whole);
  return whole;
}

// The value that a variable of this type has after it is assigned `value`.
inline Value narrowed(Value value, Scalar scalar) {
  const unsigned spare = 32U - scalar.bits;
  const std::uint32_t top = static_cast<std::uint32_t>(value) << spare;
  return scalar.is_signed ? static_cast<Value>(top) >> spare : static_cast<Value>(top >> spare);
}

inline void write(std::uint8_t* at, Scalar scalar, Value value) {
  value = narrowed(value, scalar);
  if (scalar.bytes == 1) {
    *at = static_cast<std::uint8_t>(value);
  } else if (scalar.bytes == 2) {
    const auto half = static_cast<std::uint16_t>(value);
    std::memcpy(at, &half, sizeof half);
  } else {
    std::memcpy(at, &value, sizeof value);
  }
}

struct Context {
  const Program& program;
  std::uint8_t* state;
  Process process{claim_pid, 0};
  bool timeout = false;
  std::uint8_t enabled_depth = 0;

  Context in(Process other) const { return {program, state, other, timeout, enabled_depth}; }

  LocationId location_id(ByteOffset frame) const {
    LocationId id{};
    std::memcpy(&id, state + frame, sizeof id);
    return id;
  }
  const Location& location(ByteOffset frame) const { return program.locations[location_id(frame)]; }
  const Location& location() const { return location(process.frame); }
  const Proctype& proctype(Process of) const {
    return program.model.proctypes[location(of.frame).proctype];
  }
  void move(ByteOffset frame, LocationId to) const { std::memcpy(state + frame, &to, sizeof to); }

  // A walk over the processes: for (p = first(); exists(p); p = next(p)).
  Process first() const { return {{}, program.first_frame}; }
  bool exists(Process at) const { return location_id(at.frame) != LocationId::none; }
  Process next(Process at) const {
    return {id_at<ProcessId>(index(at.pid) + 1), at.frame + location(at.frame).frame_bytes};
  }
  // Where the next new process goes.
  Process end() const {
    Process at = first();
    while (exists(at)) at = next(at);
    return at;
  }
  std::optional<Process> find(Value pid) const {
    for (Process at = first(); exists(at); at = next(at)) {
      if (static_cast<Value>(at.pid) == pid) return at;
    }
    return std::nullopt;
  }
};

// These throw Fault.
Value evaluate(const Context& context, ExprId id);
void assign(const Context& context, ExprId target, Value value);
void perform(const Context& context, const Action& action);
// Whether the process has a step, priorities aside.
bool is_enabled(const Context& context);

}  // namespace porcheck::promela
