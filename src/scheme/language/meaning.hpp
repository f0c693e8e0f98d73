// What an expression of the scheme language lowers to, and the operations on sets and tuples.
//
// The core logic has neither sets nor nested terms. So a set becomes the formula that says whether
// a tuple of variables is a member, and union, for example, becomes disjunction. A term such as
// `label(q)` becomes a fresh variable, with a note of how to bind it around the formula that uses
// it.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "scheme/logic.hpp"

namespace porcheck::scheme {

struct Formula {
  NodeId node;
};

// A use of `start`, `label`, `next` or an unknown function, whose value is held in `result`.
struct Application {
  Relation relation;
  Vars arguments;
  VarId result;
  UnknownId unknown{};
  // For a set that is used as a value, in place of all that: the formula that `result` is that set.
  std::optional<NodeId> definition = {};
};

// One or more values. The applications, innermost first, must be bound around any use of them.
struct Tuple {
  Vars variables;
  std::vector<Application> applications;
};

// The tuples `members` for which `body` holds. `{}` has no members, and fits any type.
struct Set {
  Vars members;
  NodeId body;
};

using Meaning = std::variant<Formula, Tuple, Set>;

Sorts sorts_of(const Logic& logic, const Vars& variables);
Vars fresh_variables(Logic& logic, const Sorts& sorts);
Vars concatenate(Vars left, const Vars& right);
Tuple concatenate(Tuple left, const Tuple& right);
std::string type_name(const Sorts& sorts);
std::string describe(const Logic& logic, const Meaning& meaning);

// `body` with the tuple's applications bound; false where one of them is undefined.
NodeId with_values(Logic& logic, const Tuple& tuple, NodeId body);
NodeId contains(Logic& logic, const Set& set, const Vars& variables);
NodeId equal(Logic& logic, const Tuple& left, const Tuple& right);

// The set of the tuples of these sorts for which `body(tuple)` holds.
template <class Body>
Set make_set(Logic& logic, const Sorts& sorts, Body body) {
  const Vars members = fresh_variables(logic, sorts);
  return {members, logic.share(body(members))};
}

// Between a set, and a variable whose value is one.
Set set_held_by(Logic& logic, VarId variable);
Tuple as_value(Logic& logic, const Set& set);

Set everything(Logic& logic, const Sorts& sorts);

// The graph primitives. `edges` has pairs of vertices, flattened; `vertex` gives their sorts.
Set reach(Logic& logic, const Sorts& vertex, const Set& roots, const Set& edges);
Set closure(Logic& logic, const Sorts& vertex, const Set& edges);
NodeId graph_property(Logic& logic, Kind kind, const Sorts& vertex, const Set& roots,
                      const Set& edges, const Set& marked);

}  // namespace porcheck::scheme
