// The automaton, or the class of automata, that a scheme or an algorithm is checked with.
#include <fmt/core.h>

#include "buchi/stutter_warnings.hpp"
#include "commands/automaton_input.hpp"
#include "commands/check.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

NamedProperty class_from(const Arguments& arguments, std::size_t default_states) {
  using search::AutomatonClass;
  const search::ClassBounds bounds{
      arguments
          .choice<AutomatonClass>(
              "--class",
              {{"si-normal-form", AutomatonClass::si_normal_form},
               {"stutter-invariant", AutomatonClass::stutter_invariant},
               {"every-state-stutter-invariant", AutomatonClass::every_state_stutter_invariant},
               {"deterministic-stutter-invariant", AutomatonClass::deterministic_stutter_invariant},
               {"any", AutomatonClass::any}})
          .value(),
      arguments.number("--ba-states", 1, search::max_class_states).value_or(default_states),
      arguments.number("--letters", 1, search::max_class_letters).value_or(2),
      arguments.number("--ba-edges", 0, 10'000)};
  return {bounds,
          {fmt::format("the class {} (up to {}, {}{})", arguments.text("--class").value(),
                       counted(bounds.states, "automaton state"), counted(bounds.letters, "letter"),
                       bounds.edges ? ", " + counted(*bounds.edges, "edge") : ""),
           std::nullopt}};
}

}  // namespace

std::vector<Option> property_options() {
  return grouped(
      "The property, for a scheme or an algorithm",
      {{"--automaton", "NAME|FILE", "The property automaton: b1 to b4, or a file"},
       ltl_option(),
       {"--class", "NAME",
        "Search automata too: si-normal-form, stutter-invariant, "
        "every-state-stutter-invariant, deterministic-stutter-invariant or any"},
       {"--ba-states", "N",
        "With --class: at most N automaton states (default 3, or 2 with --algorithm)"},
       {"--letters", "N",
        "With --class, or for labels without an automaton: at most N letters (default 2)"},
       {"--ba-edges", "N", "With --class: at most N automaton edges"}});
}

NamedProperty property_from(const Arguments& arguments, const Stop& stop,
                            std::size_t default_automaton_states, Warnings& warnings) {
  if (arguments.one_of({"--automaton", "--ltl", "--class"}) == "--class")
    return class_from(arguments, default_automaton_states);
  arguments.forbid({"--ba-states", "--letters", "--ba-edges"}, "--class");
  const buchi::Budget budget{.stop = stop};
  const std::vector<GivenProperty> given = properties_to_check(arguments, budget);
  const std::string name =
      arguments.text("--automaton").value_or(arguments.text("--ltl").value_or(""));
  if (given.size() > 1)
    throw InputError(fmt::format("{} holds {} automata; check takes one", name, given.size()));
  NamedProperty result{spell_out(automaton_of(given[0], budget)), {name, std::nullopt}};
  try {
    result.facts.stutter_invariant = !stutter_witness_of(given[0], budget);
    if (result.facts.stutter_invariant == false)
      warnings.add(std::string(buchi::not_stutter_invariant));
  } catch (const LimitReached& limit) {
    warnings.add(buchi::perhaps_not_stutter_invariant(limit));
  }
  return result;
}

}  // namespace porcheck::cli
