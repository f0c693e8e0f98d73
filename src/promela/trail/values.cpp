#include "promela/trail/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "promela/run/channels.hpp"
#include "support/text.hpp"

namespace porcheck::promela {
namespace {

bool creates_channels(const Model& model, const Member& member) {
  if (!member.type.record) return member.creates.has_value();
  return std::ranges::any_of(model.records[*member.type.record],
                             [&](const Member& field) { return creates_channels(model, field); });
}

}  // namespace

class ValueNamer::Changes {
 public:
  enum class Lists { changes, everything };

  Changes(const ValueNamer& namer, const Context& before, const Context& after, Lists lists)
      : namer_(namer),
        before_(before),
        after_(after),
        model_(after.program.model),
        lists_all_(lists == Lists::everything) {}

  void compare_all(ProcessId mover) {
    compare_frame(std::nullopt, 0, "");
    for (Process process = after_.first(); after_.exists(process); process = after_.next(process)) {
      const std::string prefix =
          process.pid == mover
              ? ""
              : fmt::format("{}[{}]:", after_.proctype(process).name, index(process.pid));
      compare_frame(after_.location(process.frame).proctype, process.frame, prefix);
    }
    if (const auto claim = after_.program.running_claim)
      compare_frame(claim, after_.program.claim_frame, "");
  }

  std::string name_of_channel(Value id) const {
    const auto name = channel_names_.find(id);
    return name != channel_names_.end() ? name->second : fmt::format("channel {}", id);
  }

  std::vector<NamedValue> found;

 private:
  void compare_frame(std::optional<ProctypeId> owner, ByteOffset base, const std::string& prefix) {
    compare_run(owner ? namer_.locals_[*owner] : namer_.globals_, 0, base, prefix);
    for (const ChannelSlot& slot :
         (owner ? model_.proctypes[*owner].frame : model_.globals).channels) {
      const Channel channel{++channels_, model_.channel_types[slot.type], base + slot.offset,
                            std::nullopt};
      if (lists_all_ || contents(before_, channel) != contents(after_, channel))
        found.push_back({name_of_channel(channel.id), contents(after_, channel)});
    }
  }

  std::string contents(const Context& context, const Channel& channel) const {
    std::string text;
    Message message;
    for (ByteOffset position = 0; position < length(context, channel); ++position) {
      take(context, channel, position, true, message);
      std::vector<std::string> fields;
      fields.reserve(message.size());
      for (std::size_t i = 0; i < message.size(); ++i)
        fields.push_back(show_value(model_, message[i], channel.type.fields[i]));
      text += "[" + join(fields, ",") + "]";
    }
    return text.empty() ? "[]" : text;
  }

  void compare_run(std::span<const Entry> run, std::size_t makers_before, ByteOffset base,
                   const std::string& prefix) {
    if (run.empty()) return;
    const Variable& first = model_.variables[run.front().variable];
    if (run.size() == 1) return compare(first, base, prefix);
    const Variable& last = model_.variables[run.back().variable];
    const ByteOffset start = base + first.offset;
    if (!lists_all_ && run.back().channel_makers == makers_before &&
        std::memcmp(before_.state + start, after_.state + start,
                    last.offset + last.bytes() - first.offset) == 0)
      return;
    const std::span<const Entry> lower = run.first(run.size() / 2);
    compare_run(lower, makers_before, base, prefix);
    compare_run(run.subspan(lower.size()), lower.back().channel_makers, base, prefix);
  }

  void compare(const Member& member, ByteOffset base, const std::string& prefix) {
    // The name of a channel is needed even where nothing has changed.
    const bool names_channels = creates_channels(model_, member);
    const ByteOffset start = base + member.offset;
    if (!names_channels && !lists_all_ &&
        std::memcmp(before_.state + start, after_.state + start, member.bytes()) == 0)
      return;
    for (ByteOffset i = 0; i < member.count.value_or(1); ++i) {
      const ByteOffset offset = start + i * member.type.bytes;
      const bool differs = lists_all_ || std::memcmp(before_.state + offset, after_.state + offset,
                                                     member.type.bytes) != 0;
      if (!differs && !names_channels) continue;
      const std::string name = prefix + member.name + (member.count ? fmt::format("[{}]", i) : "");
      if (member.type.record) {
        for (const Member& field : model_.records[*member.type.record])
          compare(field, offset, name + ".");
        continue;
      }
      const Value value = read(after_.state + offset, member.type.scalar);
      if (member.creates) channel_names_.try_emplace(value, name);
      // In a whole state, such a variable stands for what its channel holds.
      if (differs && !(lists_all_ && member.creates && name_of_channel(value) == name))
        found.push_back({name, show_value(model_, value, member.type)});
    }
  }

  const ValueNamer& namer_;
  const Context& before_;
  const Context& after_;
  const Model& model_;
  bool lists_all_;
  Value channels_ = 0;
  std::map<Value, std::string> channel_names_;
};

ValueNamer::ValueNamer(const Model& model) : locals_(model.proctypes.size()) {
  for (const VariableId id : model.variables.keys()) {
    const Variable& variable = model.variables[id];
    if (variable.name == "_priority") continue;
    std::vector<Entry>& frame = variable.owner ? locals_[*variable.owner] : globals_;
    const std::size_t before = frame.empty() ? 0 : frame.back().channel_makers;
    frame.push_back({id, before + (creates_channels(model, variable) ? 1 : 0)});
  }
}

std::vector<std::string> ValueNamer::changes(const Context& before, const Context& after,
                                             ProcessId mover) const {
  Changes changes(*this, before, after, Changes::Lists::changes);
  changes.compare_all(mover);
  std::vector<std::string> lines;
  lines.reserve(changes.found.size());
  for (const auto& [name, value] : changes.found)
    lines.push_back(fmt::format("{} = {}", name, value));
  return lines;
}

std::vector<NamedValue> ValueNamer::values(const Context& state) const {
  Changes changes(*this, state, state, Changes::Lists::everything);
  changes.compare_all(claim_pid);
  return std::move(changes.found);
}

std::string ValueNamer::channel_name(const Context& state, Value channel) const {
  Changes changes(*this, state, state, Changes::Lists::changes);
  changes.compare_all(claim_pid);
  return changes.name_of_channel(channel);
}

std::string show_value(const Model& model, Value value, const Type& type) {
  if (type.mtype && value > 0 &&
      static_cast<std::size_t>(value) <= model.mtypes[*type.mtype].size()) {
    return model.mtypes[*type.mtype][static_cast<std::size_t>(value) - 1];
  }
  return type.scalar.bits == 32 && !type.scalar.is_signed
             ? std::to_string(static_cast<std::uint32_t>(value))
             : std::to_string(value);
}

}  // namespace porcheck::promela
