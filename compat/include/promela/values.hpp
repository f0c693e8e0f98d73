// What `ValueNamer` does, for a single state.
#pragma once

namespace porcheck::promela {

std::vector<std::string> describe_changes(const Context& before, const Context& after,
                                          ProcessId mover);
std::vector<NamedValue> describe_values(const Context& state);
std::string name_channel(const Context& state, Value channel);

}  // namespace porcheck::promela
