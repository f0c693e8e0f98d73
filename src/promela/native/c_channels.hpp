// Operations on global channels as C, with the meaning that channels.cpp gives them. They give up
// on a channel that a process created. All results but the tables are expressions of type int.
#pragma once

#include <string>

#include "promela/model/program.hpp"

namespace porcheck::promela {

// The declarations that the other results need.
std::string c_channel_tables(const Model& model);

std::string c_length(const Program& program, ExprId channel);
std::string c_is_full(const Program& program, ExprId channel);
std::string c_has_message(const Program& program, ExprId channel, const Pattern& pattern);

// These two give up on a rendezvous channel.
std::string c_can_send(const Program& program, const Head& send);
std::string c_send(const Program& program, const Head& send);
// Only where `c_has_message` is true.
std::string c_receive(const Program& program, const Head& receive);

// Whether the channel is a rendezvous channel. If so, the fields of the message are put in the
// array `message`.
std::string c_compose_handshake(const Program& program, const Head& send);
// For the array `message` with `fields` fields.
std::string c_matches(const Program& program, const Pattern& pattern);
std::string c_deliver(const Program& program, const Pattern& pattern);

}  // namespace porcheck::promela
