// The bounds of `check --scheme`, as far as the scheme's signature has a use for them.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "commands/check.hpp"
#include "commands/limits.hpp"
#include "support/text.hpp"

namespace porcheck::cli {
namespace {

void bound_sorts(const scheme::Scheme& scheme, const Arguments& arguments,
                 search::Question& question) {
  constexpr std::size_t most = scheme::Signature::max_sort_size;
  std::vector<std::string> names;
  while (names.size() < question.sort_bounds.size())
    names.push_back(scheme.logic.signature.sorts[names.size()].name);
  for (const std::string& text : arguments.all("--bound")) {
    const std::size_t sign = std::min(text.find('='), text.size());
    const std::string name = text.substr(0, sign);
    const char* end = text.data() + text.size();
    std::size_t size = 0;
    if (sign == text.size() || std::from_chars(&text[sign + 1], end, size).ptr != end || size < 1 ||
        size > most)
      throw InputError(
          fmt::format("--bound takes SORT=N with N from 1 to {}, not '{}'", most, text));
    const auto sort = std::ranges::find(names, name);
    if (sort == names.end()) {
      throw InputError(fmt::format("--bound: {} declares no sort '{}'; it has {}{}", scheme.name,
                                   name, names.empty() ? "none" : join(names, ", "),
                                   suggestion(name, names)));
    }
    question.sort_bounds[static_cast<std::size_t>(sort - names.begin())] = size;
  }
}

void bound_letters(const scheme::Scheme& scheme, const Arguments& arguments,
                   search::Question& question, Warnings& warnings) {
  const auto letters = arguments.number("--letters", 1, search::max_class_letters);
  if (letters && question.letters) {
    question.letters = letters;
  } else if (letters) {
    warnings.add(fmt::format(
        "--letters has no effect, since {} {}", scheme.name,
        question.letters_are_valuations ? "names its propositions" : "does not look at labels"));
  }
}

}  // namespace

SchemeQuestion question_from(const scheme::Scheme& scheme, const Arguments& arguments,
                             const Stop& stop, Warnings& warnings) {
  search::Question question =
      search::question_for(scheme, arguments.number("--states", 1, scheme::max_states).value_or(3),
                           arguments.number("--ops", 1, scheme::max_ops).value_or(2));
  report::CheckFacts facts;
  const bool has_property =
      arguments.has("--automaton") || arguments.has("--ltl") || arguments.has("--class");
  if (speaks_of_automaton(scheme) || (has_property && scheme.version == 1)) {
    NamedProperty named = property_from(arguments, stop, 3, warnings);
    question.property = std::move(named.property);
    facts = std::move(named.facts);
  } else {
    if (has_property)
      warnings.add(
          fmt::format("the property has no effect, since {} has no automaton", scheme.name));
    if (!arguments.has("--class")) arguments.forbid({"--ba-states", "--ba-edges"}, "--class");
    bound_letters(scheme, arguments, question, warnings);
  }
  bound_sorts(scheme, arguments, question);
  question.edges = arguments.number("--edges", 0, 10'000);
  if (arguments.has("--deterministic"))
    question.narrowed_to_deterministic = std::exchange(question.nondeterministic, false);
  question.engine = arguments
                        .choice<search::Engine>("--engine", {{"sat", search::Engine::sat},
                                                             {"enum", search::Engine::enumeration}})
                        .value_or(search::Engine::sat);
  question.break_symmetry = !arguments.has("--no-symmetry");
  question.jobs = jobs_from(arguments);
  return {std::move(question), std::move(facts)};
}

}  // namespace porcheck::cli
