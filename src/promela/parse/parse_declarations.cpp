#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "promela/parse/parser.hpp"

namespace porcheck::promela {
namespace {

// `unsigned` gets its width from each declarator.
constexpr Scalar unsigned_type{4, 0, false};

}  // namespace

bool Parser::at_declaration() const {
  const bool contextual = in_.at_any({"pid", "local", "show"}) && in_.at(TokenKind::name, 1) &&
                          !find_variable(in_.peek().text);
  return contextual ||
         in_.at_any(
             {"bit", "bool", "byte", "short", "int", "unsigned", "chan", "mtype", "hidden"}) ||
         (records_.contains(in_.peek().text) && in_.at(TokenKind::name, 1));
}

ByteOffset Parser::reserve(ByteOffset& used, std::size_t bytes) const {
  if (used + bytes > max_state_bytes) {
    in_.fail(in_.previous(),
             fmt::format("this makes a state larger than the limit of {} bytes", max_state_bytes));
  }
  return std::exchange(used, static_cast<ByteOffset>(used + bytes));
}

// Spin numbers the names of one declaration from the last to the first.
void Parser::mtype_declaration() {
  constexpr std::size_t max_names = 255;
  std::vector<std::string>& names = model_.mtypes[type_name().mtype.value()];
  in_.accept("=");
  in_.expect("{");
  Words added;
  while (!in_.accept("}")) {
    added.push_back(in_.expect_name("a name"));
    in_.accept(",");
  }
  for (auto name = added.rbegin(); name != added.rend(); ++name) {
    names.emplace_back(name->text);
    if (names.size() > max_names)
      in_.fail(*name, fmt::format("an mtype has more than the limit of {} names", max_names));
    if (find_variable(name->text) || !constants_.emplace(name->text, names.size()).second) {
      in_.fail(*name, fmt::format("{} is declared twice", name->text));
    }
  }
}

void Parser::record_declaration() {
  constexpr std::size_t max_records = 1000;
  in_.next();
  const Word name = in_.expect_name("the type's name");
  if (records_.size() == max_records)
    in_.fail(name, fmt::format("more typedefs than the limit of {}", max_records));
  in_.expect("{");
  std::vector<Member> fields;
  ByteOffset bytes = 0;
  do {
    visibility();
    const Type type = type_name();
    do {
      const Word field_name = in_.peek();
      if (!fields_
               .try_emplace({id_at<RecordId>(model_.records.size()), field_name.text},
                            fields.size())
               .second) {
        in_.fail(field_name, fmt::format("{} is declared twice", field_name.text));
      }
      Member& added = fields.emplace_back(member(type));
      added.offset = reserve(bytes, added.bytes());
    } while (in_.accept(","));
    while (in_.accept(";")) {
    }
  } while (!in_.accept("}"));
  if (!records_
           .emplace(name.text, Type{{}, model_.records.add(std::move(fields)), {}, false, bytes})
           .second) {
    in_.fail(name, fmt::format("{} is declared twice", name.text));
  }
}

// Whether it is `hidden`; `show` and `local` change nothing.
bool Parser::visibility() {
  const bool hidden = in_.accept("hidden");
  if (!in_.accept("show")) in_.accept("local");
  return hidden;
}

// Alone in square brackets, a variable stands for its initial value, or 0 if that is no constant.
std::optional<Value> Parser::variable_as_size() {
  const auto id = find_variable(in_.peek().text);
  if (!id || !in_.at("]", 1)) return std::nullopt;
  in_.next();
  const std::vector<ExprId>& initial = model_.variables[*id].initial;
  return initial.empty() ? 0 : build_.constant_value(initial[0]).value_or(0);
}

Type Parser::type_name() {
  if (const auto record = records_.find(in_.peek().text); record != records_.end()) {
    in_.next();
    return record->second;
  }
  if (!in_.at_any({"bit", "bool", "byte", "pid", "short", "int", "unsigned", "chan", "mtype"}))
    in_.fail_expected("a type");
  const std::string_view name = in_.next().text;
  Type type{name == "bit" || name == "bool" ? bit_type
            : name == "short"               ? short_type
            : name == "int"                 ? int_type
            : name == "unsigned"            ? unsigned_type
                                            : byte_type};
  type.bytes = type.scalar.bytes;
  type.is_channel = name == "chan";
  if (name == "mtype") {
    const auto [entry, added] =
        mtypes_.try_emplace(in_.accept(":") ? in_.expect_name("the mtype's name").text : "",
                            id_at<MtypeId>(model_.mtypes.size()));
    if (added) model_.mtypes.emplace_back();
    if (const auto plain = mtypes_.find(""); plain != mtypes_.end())
      model_.plain_mtype = plain->second;
    type.mtype = entry->second;
  }
  return type;
}

Member Parser::member(Type type) {
  Member result{std::string(in_.expect_name("a name").text), type};
  if (type.scalar == unsigned_type) {
    in_.expect(":");
    const auto bits = static_cast<std::uint8_t>(constant("the number of bits", 1, 32));
    result.type.scalar = {bits <= 8    ? std::uint8_t{1}
                          : bits <= 16 ? std::uint8_t{2}
                                       : std::uint8_t{4},
                          bits, false};
    result.type.bytes = result.type.scalar.bytes;
  } else if (in_.accept("[")) {
    constexpr Value spins_default_size = 8;
    const std::optional<Value> named = variable_as_size();
    result.count = !named ? constant("the size of an array", 1, static_cast<Value>(max_state_bytes))
                   : *named > 0 ? *named
                                : spins_default_size;
    ByteOffset alone = 0;
    reserve(alone, std::size_t{type.bytes} * *result.count);
    in_.expect("]");
    // Spin stores an array of bits as bytes, and does not cut its values.
    if (type.scalar == bit_type) result.type.scalar = byte_type;
  }
  if (!in_.accept("=")) return result;
  if (type.record) {
    // Spin ignores the value, and takes those of the typedef.
    expression();
  } else if (type.is_channel && in_.at("[")) {
    result.creates = channel_type();
  } else if (in_.accept("{")) {
    do {
      result.initial.push_back(expression());
    } while (in_.accept(","));
    in_.expect("}");
    // Spin repeats the last value of a short list, and drops the rest of a long one.
    result.initial.resize(result.count.value_or(1), ExprId{result.initial.back()});
  } else {
    result.initial.push_back(expression());
  }
  return result;
}

void Parser::append_fields(const Type& type, std::vector<Type>& fields) const {
  if (!type.record) return fields.push_back(type);
  for (const Member& part : model_.records[*type.record]) {
    for (ByteOffset i = 0; i < part.count.value_or(1); ++i) append_fields(part.type, fields);
  }
}

ChannelTypeId Parser::channel_type() {
  in_.expect("[");
  ChannelType type{static_cast<ByteOffset>(constant("the size of a channel", 0, 65535))};
  for (const std::string_view word : {"]", "of", "{"}) in_.expect(word);
  do {
    if (in_.at("unsigned")) in_.fail(in_.peek(), "a message field cannot be unsigned");
    const Type part = type_name();
    reserve(type.message_bytes, part.bytes);
    append_fields(part, type.fields);
  } while (in_.accept(","));
  in_.expect("}");
  // Spin stores a lone bit field as a byte.
  if (type.fields.size() == 1 && type.fields[0].scalar == bit_type)
    type.fields[0].scalar = byte_type;
  return model_.channel_types.add(std::move(type));
}

ExprId Parser::create_channel(ChannelTypeId id) {
  const ChannelType& type = model_.channel_types[id];
  std::vector<ChannelSlot>& channels = frame().channels;
  if (channels.size() == max_channels)
    in_.fail(in_.previous(), fmt::format("more channels than the limit of {}", max_channels));
  channels.push_back(
      {id, reserve(frame().bytes,
                   type.capacity == 0
                       ? 0
                       : type.count_bytes() + std::size_t{type.capacity} * type.message_bytes)});
  const auto count = static_cast<Value>(channels.size());
  return current_ ? build_.add({Op::own_channel, count}) : build_.constant(count);
}

// A channel exists for as long as its process does, so it is created at the start in any case.
void Parser::initialize(const Reference& whole, const Member& declared, bool with_zeros,
                        std::vector<Action>& actions) {
  if (!with_zeros && !declared.creates && declared.initial.empty() && !declared.type.record) return;
  for (ByteOffset i = 0; i < declared.count.value_or(1); ++i) {
    Reference part = whole;
    part.count.reset();
    part.offset += i * declared.type.bytes;
    if (declared.type.record) {
      for (const Member& inner : model_.records[*declared.type.record])
        initialize(field(part, inner), inner, with_zeros, actions);
      continue;
    }
    const ExprId value = declared.creates           ? create_channel(*declared.creates)
                         : declared.initial.empty() ? build_.constant(0)
                                                    : declared.initial[i % declared.initial.size()];
    actions.push_back({Action::Kind::assign, value, load(part)});
  }
}

VariableId Parser::declare(const Word& name, const Member& declared, bool hidden) {
  Variable variable{declared, current_, hidden};
  variable.offset = reserve(frame().bytes, declared.bytes());
  const VariableId id = model_.variables.add(variable);
  if (constants_.contains(name.text) || !scopes_.back().emplace(name.text, id).second) {
    in_.fail(name, fmt::format("{} is declared twice", name.text));
  }
  if (current_) locals_.try_emplace({*current_, variable.name}, id);
  return id;
}

void Parser::declaration(Sequence* steps) {
  if (in_.at("mtype") && in_.at_any({"=", "{"}, in_.at(":", 1) ? 3 : 1)) return mtype_declaration();
  const std::size_t first = in_.position;
  const bool hidden = visibility();
  const bool is_local = in_.position != first && in_.previous().text == "local";
  const Type type = type_name();
  do {
    poll_();
    const std::size_t start = in_.position;
    const Word name = in_.peek();
    const Member declared = member(type);
    const bool is_step = steps != nullptr && !declared.creates;
    // Spin gives a typedef its values only once, when the process starts.
    const bool step_assigns = is_step && !type.record;
    std::vector<Action> actions;
    const VariableId id = declare(name, declared, hidden);
    model_.variables[id].declared_local = is_local;
    initialize(reference_to(id), declared, step_assigns,
               step_assigns ? actions : frame().initializers);
    if (is_step)
      steps->push_back(generated(name.where, in_.text_since(start), {}, std::move(actions)));
  } while (in_.accept(","));
}

void Parser::parameters() {
  in_.expect("(");
  while (!in_.accept(")")) {
    visibility();
    const Type type = type_name();
    do {
      const Word name = in_.peek();
      const Member declared = member(type);
      if (declared.count || declared.creates || !declared.initial.empty())
        in_.fail(name, "a parameter is no array and has no initial value");
      flatten(reference_to(declare(name, declared, false)),
              model_.proctypes[current_.value()].parameters);
    } while (in_.accept(",") && !at_declaration());
    in_.accept(";");
  }
}

}  // namespace porcheck::promela
