// Each printed piece of a reason, read back as a formula, is true of its instance.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "helpers/random_structure.hpp"
#include "helpers/random_theory.hpp"
#include "scheme/language/reply.hpp"
#include "scheme/reasons.hpp"
#include "support/error.hpp"

namespace porcheck::tests {
namespace {

// The formulas that a line asserts. "F: x is in A but not in B" has three.
std::vector<std::string> assertions_in(std::string line) {
  line.erase(0, line.find_first_not_of(' '));
  const std::size_t is_in = line.find(" is in ");
  if (is_in == std::string::npos) return {line};
  const std::size_t colon = line.rfind(": ", is_in);
  const std::string member = line.substr(colon + 2, is_in - colon - 2);
  const std::string sets = line.substr(is_in + std::string_view(" is in ").size());
  const std::size_t but = sets.find(" but not in ");
  std::vector<std::string> formulas{line.substr(0, colon), member + " in " + sets.substr(0, but)};
  if (but != std::string::npos) formulas.push_back(member + sets.substr(but + 4));
  return formulas;
}

struct ReadBack {
  std::size_t formulas = 0;
  std::size_t with_not_in = 0;
  std::size_t prose = 0;  // paths, cycles, and values that the language cannot write
};

void expect_true_reasons(const Source& source, scheme::Instance instance, ReadBack& tally) {
  // The usual names are also those of the library's variables.
  for (std::size_t state = 0; state < instance.program.states(); ++state)
    instance.state_names.push_back(fmt::format("place{}", state));
  for (std::size_t state = 0; state < instance.automaton.states(); ++state)
    instance.automaton_state_names.push_back(fmt::format("mode{}", state));
  const scheme::Scheme scheme = scheme::read_scheme(source);
  std::set<std::string> formulas;
  for (const std::string& line : evidence_for(scheme, instance, scheme.claim, {}).lines) {
    for (const std::string& formula : assertions_in(line)) formulas.insert(formula);
  }
  for (const std::string& formula : formulas) {
    try {
      EXPECT_TRUE(scheme::reply_to({"a reason", formula}, source, instance, {}).truth)
          << formula << "\n"
          << source.text;
      ++tally.formulas;
      if (formula.find(" not in ") != std::string::npos) ++tally.with_not_in;
    } catch (const InputError&) {
      ++tally.prose;
    }
  }
}

TEST(Reasons, HaveTheValueThatTheyAreShownWith) {
  ReadBack tally;
  for (unsigned seed = 0; seed < rounds(300) && !HasFailure(); ++seed) {
    Random random(seed + 21'000'000);
    if (seed % 2 == 0) {
      const Source source{"random", fmt::format("{}claim {}", random_scheme_start,
                                                random_scheme_formula(random, 3))};
      expect_true_reasons(source, random_instance(random, 3, 2, random_automaton(random, 2, 2)),
                          tally);
      continue;
    }
    std::string text = random_signature(random) + "claim all x: State, o in enabled(x) | ";
    text += random.pick({"x not in Marked", "(o not in r(x))", "color(x) not in {color(start)}",
                         "not x not in Marked", "(x, o, x) not in steps", "r(x) != {}",
                         "{y: State | y not in Marked} != {x}"});
    text += random.pick({" and ", " or ", " iff ", " implies "});
    const Source source{"random", text + random_theory_formula(random, 2)};
    expect_true_reasons(source, random_structure(random, scheme::read_scheme(source), 3, 2, 2),
                        tally);
  }
  EXPECT_GT(tally.with_not_in, rounds(50));
  EXPECT_GT(tally.formulas, 3 * tally.prose);
}

}  // namespace
}  // namespace porcheck::tests
