// What `verify` can be asked, and the automaton for the runs that violate it.
#pragma once

#include <optional>
#include <string>

#include "buchi/explore.hpp"
#include "buchi/ltl.hpp"
#include "engine/product/product.hpp"
#include "promela/model/program.hpp"

namespace porcheck::promela {

struct Property {
  enum class Kind { safety, claim, formula, acceptance, non_progress };
  Kind kind = Kind::safety;
  std::string claim;  // its name
  bool weakly_fair = false;
  bool with_invariant = false;  // for safety: the model's given formula must hold in every state
};

struct Violations {
  std::optional<buchi::Automaton> automaton;  // none for safety
  std::optional<buchi::LtlProperty> formula;  // one for the same language, if there is one
  engine::AtDeadEnd at_dead_end = engine::AtDeadEnd::report;
  bool is_from_formula = false;  // that the user wrote
};

// Sets the program's propositions, and starts a claim that has to run as a process.
Violations violations_of(const Property& property, Program& program, const buchi::Budget& budget);

// Each claim of the model, or safety if it has none.
std::vector<Property> default_properties(const Model& model);

}  // namespace porcheck::promela
