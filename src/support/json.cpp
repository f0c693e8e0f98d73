#include "support/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "support/error.hpp"
#include "support/printable.hpp"

namespace porcheck {
namespace {

std::string dump(const Json& value) {
  return printable(value.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void write(const Json& value, const std::string& indent, std::string& text) {
  const bool is_block = value.is_object()
                            ? !value.empty()
                            : value.is_array() && !value.empty() && value[0].is_object();
  if (!is_block) {
    text += dump(value);
    return;
  }
  const std::string inner = indent + "  ";
  const char* separator = value.is_object() ? "{\n" : "[\n";
  for (auto item = value.begin(); item != value.end(); ++item) {
    text += std::exchange(separator, ",\n") + inner;
    if (value.is_object()) text += dump(item.key()) + ": ";
    write(*item, inner, text);
  }
  text += "\n" + indent + (value.is_object() ? "}" : "]");
}

// An object finds each field by a linear search. The parser's callback could check these limits,
// but with it a list of objects takes quadratic time.
void check_shape(const Source& source) {
  constexpr std::size_t max_depth = 64;
  constexpr std::size_t max_fields = 5000;
  std::vector<std::size_t> fields;  // of each open object or list
  bool in_string = false;
  for (std::size_t at = 0; at < source.text.size(); ++at) {
    const char sign = source.text[at];
    if (sign == '"') in_string = !in_string;
    if (in_string) {
      if (sign == '\\') ++at;
    } else if (sign == '{' || sign == '[') {
      if (fields.size() == max_depth)
        throw InputError(
            fmt::format("{}: nested deeper than the limit of {}", source.name, max_depth));
      fields.push_back(0);
    } else if (!fields.empty() && (sign == '}' || sign == ']')) {
      fields.pop_back();
    } else if (!fields.empty() && sign == ':' && ++fields.back() > max_fields) {
      fail_at(source, at,
              fmt::format("an object has more than the limit of {} fields", max_fields));
    }
  }
}

}  // namespace

JsonField::JsonField(std::shared_ptr<const Json> value, std::string file, std::string path)
    : value_(std::move(value)), file_(std::move(file)), path_(std::move(path)) {}

JsonField JsonField::parse(const Source& source) {
  if (source.text.find_first_not_of(" \t\n") == std::string::npos)
    throw InputError(fmt::format("{}: the file is empty", source.name));
  check_shape(source);
  try {
    return {std::make_shared<const Json>(Json::parse(source.text)), source.name, ""};
  } catch (const Json::parse_error& error) {
    const std::string_view what = error.what();
    fail_at(source, error.byte - 1, fmt::format("bad JSON{:.200}", what.substr(what.find(": "))));
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: bad JSON: {:.200}", source.name, error.what()));
  }
}

void JsonField::expect_format(std::string_view name, std::size_t latest_version) const {
  if ((*this)["format"].text() != name)
    (*this)["format"].fail(fmt::format("expected \"{}\"", name));
  if ((*this)["version"].number(1, 1'000'000) > latest_version) {
    (*this)["version"].fail(
        fmt::format("this release reads this format up to version {}", latest_version));
  }
}

bool JsonField::has(const std::string& key) const { return value_->contains(key); }
bool JsonField::is_list() const { return value_->is_array(); }

JsonField JsonField::operator[](const std::string& key) const {
  if (!has(key)) fail(fmt::format("expected an object with the field \"{}\"", key));
  return {{value_, &value_->at(key)}, file_, path_.empty() ? key : path_ + "." + key};
}

std::vector<std::string> JsonField::keys() const {
  if (!value_->is_object()) fail("expected an object");
  std::vector<std::string> names;
  for (auto item = value_->begin(); item != value_->end(); ++item) names.push_back(item.key());
  return names;
}

std::vector<JsonField> JsonField::items() const {
  if (!value_->is_array()) fail("expected a list");
  std::vector<JsonField> fields;
  for (const Json& item : *value_) {
    fields.push_back({{value_, &item}, file_, fmt::format("{}[{}]", path_, fields.size())});
  }
  return fields;
}

std::vector<JsonField> JsonField::items(std::size_t exactly) const {
  std::vector<JsonField> fields = items();
  if (fields.size() != exactly)
    fail(fmt::format("expected {} items, found {}", exactly, fields.size()));
  return fields;
}

bool JsonField::truth() const {
  if (!value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

std::string JsonField::json() const { return format_json(*value_); }

std::string JsonField::text() const {
  if (!value_->is_string()) fail("expected a string");
  return value_->get<std::string>();
}

std::size_t JsonField::number(std::size_t least, std::size_t most) const {
  if (!value_->is_number_unsigned() || *value_ < least || value_->get<std::size_t>() > most) {
    fail(fmt::format("expected a whole number from {} to {}, found {:.40}", least, most,
                     dump(*value_)));
  }
  return value_->get<std::size_t>();
}

std::size_t JsonField::below(std::size_t count) const {
  if (count == 0) fail("there is nothing that this can refer to");
  return number(0, count - 1);
}

void JsonField::fail(std::string_view message) const {
  throw InputError(fmt::format("{}: {}{}{}", file_, path_, path_.empty() ? "" : ": ", message));
}

std::string format_json(const Json& value) {
  std::string text;
  write(value, "", text);
  return text + "\n";
}

}  // namespace porcheck
