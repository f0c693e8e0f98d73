#include "promela/trail/state_names.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "promela/trail/values.hpp"
#include "support/text.hpp"

namespace porcheck::promela {
namespace {

std::string title_of(const Context& context, Process process) {
  const Proctype& type = context.proctype(process);
  return type.active == 1 || type.name == "init"
             ? type.name
             : fmt::format("{}[{}]", type.name, index(process.pid));
}

// A label, or else the line. Letters tell the locations of one line apart.
IdVector<LocationId, std::string> name_locations(const Program& program) {
  std::map<std::pair<ProctypeId, std::string>, std::map<std::pair<Offset, LocationId>, LocationId>>
      alike;
  std::map<Offset, std::string> labels;
  for (const Statement& statement : program.model.statements) {
    if (!statement.labels.empty()) labels.try_emplace(statement.where, statement.labels[0]);
  }
  for (const LocationId id : program.locations.keys()) {
    const Location& location = program.locations[id];
    if (id == LocationId::none) continue;
    const auto label = labels.find(location.where);
    const bool has_ended =
        !location.transitions.empty() && location.transitions[0].head.kind == Head::Kind::die;
    alike[{location.proctype,
           label != labels.end() ? label->second
           : has_ended           ? "end"
                       : std::to_string(program.model.source->origin(location.where).line)}]
         [{location.where, id}] = id;
  }
  IdVector<LocationId, std::string> names(program.locations.size());
  for (const auto& [stem, ids] : alike) {
    std::size_t rank = 0;
    for (const auto& each : ids) {
      const std::string suffix =
          rank < 26 ? std::string(1, static_cast<char>('a' + rank)) : fmt::format(".{}", rank);
      names[each.second] = stem.second + (ids.size() > 1 ? suffix : "");
      ++rank;
    }
  }
  return names;
}

}  // namespace

std::vector<std::string> name_states(const std::vector<Context>& states) {
  const IdVector<LocationId, std::string> places = name_locations(states.at(0).program);
  const ValueNamer namer(states[0].program.model);
  std::vector<std::vector<NamedValue>> values;
  std::map<std::string, std::set<std::string>> taken;
  for (const Context& state : states) {
    for (const NamedValue& each : values.emplace_back(namer.values(state)))
      taken[each.name].insert(each.value);
  }
  std::vector<std::string> names;
  for (const Context& state : states) {
    std::vector<std::string> parts;
    for (Process process = state.first(); state.exists(process); process = state.next(process))
      parts.push_back(title_of(state, process) + "@" + places[state.location_id(process.frame)]);
    for (const auto& [name, value] : values[names.size()]) {
      if (taken[name].size() > 1) parts.push_back(fmt::format("{}={}", name, value));
    }
    names.push_back("(" + join(parts, ", ") + ")");
  }
  make_distinct(names);
  return names;
}

std::string name_step(const Context& source, const std::vector<Recording::Entry>& path) {
  constexpr std::size_t longest_text = 24;
  const Recording::Entry& first = path.at(0);
  const std::optional<Process> mover = source.find(static_cast<Value>(first.move.process));
  std::string text = first.statement ? source.program.model.statements[*first.statement].text : "";
  if (text.empty()) text = first.statement ? "exit" : "loop";
  return fmt::format("{}: {}", mover ? title_of(source, *mover) : "",
                     shortened(text, longest_text));
}

void make_distinct(std::vector<std::string>& names) {
  std::map<std::string, std::vector<std::string*>> alike;
  for (std::string& name : names) alike[name].push_back(&name);
  for (const auto& [name, uses] : alike) {
    for (std::size_t i = 0; uses.size() > 1 && i < uses.size(); ++i)
      *uses[i] += fmt::format(" #{}", i + 1);
  }
}

}  // namespace porcheck::promela
