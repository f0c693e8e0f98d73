// What settles a formula's value on an instance.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "scheme/ids.hpp"

namespace porcheck::scheme {

// The reasons, and the parts of the instance that they speak of. Those of a false formula go on,
// indented, into definitions and along paths.
struct Evidence {
  using Node = std::pair<StateId, AutomatonStateId>;
  std::vector<std::string> lines;
  std::set<StateId> states;
  std::set<std::pair<StateId, OpId>> steps;
  std::set<Node> nodes;
  std::set<std::pair<Node, Node>> links;

  struct NamedSet {
    std::string text;
    std::vector<Values> elements;
  };
  struct DifferingSets {
    NamedSet left;
    NamedSet right;
    Values element;  // the first that breaks the equality or inclusion
  };
  std::vector<DifferingSets> differing_sets = {};
};

}  // namespace porcheck::scheme
