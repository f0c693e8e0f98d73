#include "scheme/language/meaning.hpp"

#include <algorithm>

namespace porcheck::scheme {
namespace {

NodeId equal_variables(Logic& logic, const Vars& left, const Vars& right) {
  std::vector<NodeId> parts;
  parts.reserve(left.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    parts.push_back(logic.atom(Relation::equal, {left[i], right[i]}));
  }
  return logic.connect(Kind::conjunction, parts);
}

Node graph_node(Logic& logic, Kind kind, const Sorts& vertex, const Set& roots, const Set& edges) {
  const Vars source = fresh_variables(logic, vertex);
  const Vars pair = concatenate(source, fresh_variables(logic, vertex));
  return {.kind = kind,
          .binds = pair,
          .children = {contains(logic, roots, source), contains(logic, edges, pair)}};
}

}  // namespace

Sorts sorts_of(const Logic& logic, const Vars& variables) {
  Sorts sorts;
  for (const VarId variable : variables) sorts.push_back(logic.sort(variable));
  return sorts;
}

Vars fresh_variables(Logic& logic, const Sorts& sorts) {
  Vars variables;
  for (const Sort sort : sorts) variables.push_back(logic.variable(sort));
  return variables;
}

Vars concatenate(Vars left, const Vars& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Tuple concatenate(Tuple left, const Tuple& right) {
  left.variables = concatenate(left.variables, right.variables);
  left.applications.insert(left.applications.end(), right.applications.begin(),
                           right.applications.end());
  return left;
}

std::string type_name(const Sorts& sorts) { return Signature{}.name_of(sorts); }

std::string describe(const Logic& logic, const Meaning& meaning) {
  if (const auto* tuple = std::get_if<Tuple>(&meaning)) {
    return "a value of type " + logic.signature.name_of(sorts_of(logic, tuple->variables));
  }
  if (const auto* set = std::get_if<Set>(&meaning)) {
    return set->members.empty()
               ? "the empty set"
               : "a set of " + logic.signature.name_of(sorts_of(logic, set->members));
  }
  return "a formula";
}

NodeId with_values(Logic& logic, const Tuple& tuple, NodeId body) {
  for (auto use = tuple.applications.rbegin(); use != tuple.applications.rend(); ++use) {
    body = use->definition
               ? logic.quantify(Kind::exists, {use->result},
                                logic.connect(Kind::conjunction, {*use->definition, body}))
               : logic.apply_as({.kind = Kind::atom,
                                 .relation = use->relation,
                                 .arguments = use->arguments,
                                 .unknown = use->unknown},
                                use->result, body);
  }
  return body;
}

NodeId contains(Logic& logic, const Set& set, const Vars& variables) {
  return logic.bind(set.members, variables, set.body);
}

NodeId equal(Logic& logic, const Tuple& left, const Tuple& right) {
  return with_values(logic, concatenate(left, right),
                     equal_variables(logic, left.variables, right.variables));
}

Set set_held_by(Logic& logic, VarId variable) {
  const Vars members = fresh_variables(logic, *logic.signature.element_of(logic.sort(variable)));
  return {members, logic.atom(Relation::member, concatenate(Vars{variable}, members))};
}

Tuple as_value(Logic& logic, const Set& set) {
  if (const Node& body = logic[set.body];
      body.kind == Kind::atom && body.relation == Relation::member &&
      std::ranges::equal(std::span(body.arguments).subspan(1), set.members) &&
      std::ranges::count(set.members, body.arguments[0]) == 0)
    return {{body.arguments[0]}, {}};
  const VarId value = logic.variable(
      logic.signature.sort_for({FurtherSort::Form::sets, "", sorts_of(logic, set.members)}));
  const Set held = set_held_by(logic, value);
  const NodeId same = logic.quantify(
      Kind::forall, held.members,
      logic.connect(Kind::equivalence, {held.body, contains(logic, set, held.members)}));
  return {{value}, {{Relation::member, {}, value, {}, same}}};
}

Set everything(Logic& logic, const Sorts& sorts) {
  return {fresh_variables(logic, sorts), logic.constant(true)};
}

Set reach(Logic& logic, const Sorts& vertex, const Set& roots, const Set& edges) {
  return make_set(logic, vertex, [&](const Vars& target) {
    Node node = graph_node(logic, Kind::reach, vertex, roots, edges);
    node.arguments = target;
    return logic.add(std::move(node));
  });
}

Set closure(Logic& logic, const Sorts& vertex, const Set& edges) {
  const Vars source = fresh_variables(logic, vertex);
  const Set successors = make_set(logic, vertex, [&](const Vars& target) {
    return contains(logic, edges, concatenate(source, target));
  });
  const Set reached = reach(logic, vertex, successors, edges);
  return {concatenate(source, reached.members), reached.body};
}

NodeId graph_property(Logic& logic, Kind kind, const Sorts& vertex, const Set& roots,
                      const Set& edges, const Set& marked) {
  Node node = graph_node(logic, kind, vertex, roots, edges);
  const Vars source(node.source().begin(), node.source().end());
  node.children.push_back(contains(logic, marked, kind == Kind::lasso ? source : node.binds));
  return logic.add(std::move(node));
}

}  // namespace porcheck::scheme
