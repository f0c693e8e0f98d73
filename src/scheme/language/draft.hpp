// A scheme as one file that extends nothing, in a form that can be edited.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scheme/language/term.hpp"

namespace porcheck::weaken {

struct TypedName {
  std::string name;
  bool is_set = false;
  std::optional<Term> type;  // `keep` leaves its types out
};

// A declaration.
struct Item {
  using Form = scheme::Declaration::Form;

  Form form;
  std::string name;
  std::string description;
  std::vector<TypedName> parameters;
  std::optional<Term> body;
  std::optional<TypedName> result;  // of an unknown

  std::vector<std::string> parameter_names() const;
};

struct Draft {
  std::size_t version = 1;
  bool nondeterministic = false;
  std::vector<Item> items;
};

Item item_of(const scheme::Declaration& declaration);

// Visits its own name too.
void for_each_name(Item& item, const std::function<void(std::string&)>& visit);

// Hands out names that none of the items has. No stem may be a name of the language or the prelude.
class FreshNames {
 public:
  explicit FreshNames(std::vector<Item> items);
  std::string take(const std::string& stem);

 private:
  std::set<std::string> taken_;
};

std::string text_of(const Draft& draft);

}  // namespace porcheck::weaken
