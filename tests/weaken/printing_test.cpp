// What the printer writes, the parser reads as the same term.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "helpers/process.hpp"
#include "helpers/random.hpp"
#include "weaken/patterns.hpp"

namespace porcheck::tests {
namespace {

// Every form of the grammar in every place of every other, whether or not the types fit.
std::string parenthesized_expression(Random& random, int depth) {
  if (depth == 0) return random.pick({"x", "State", "{}", "3"});
  const std::string pattern = random.pick({"$ iff $",
                                           "$ implies $",
                                           "$ or $",
                                           "$ or $ or $",
                                           "$ and $",
                                           "not $",
                                           "$ in $",
                                           "$ not in $",
                                           "$ subset $",
                                           "$ = $",
                                           "$ != $",
                                           "$ <= $",
                                           "$ > $",
                                           "$ -> $",
                                           "$ -> $",
                                           "$ -x-> $",
                                           "$ -f($)-> $",
                                           "$ + $",
                                           "$ - $",
                                           "$ - $",
                                           "$ & $",
                                           "$ * $",
                                           "set $",
                                           "$, $",
                                           "f($, $)",
                                           "{x + $, $}",
                                           "{y: $ | $}",
                                           "{(y, z) -> w in $, v: $ | $}",
                                           "all y in $ | $",
                                           "no y: $, z in $ | $",
                                           "least Y: set $ | $",
                                           "x"});
  std::string text = "(";
  for (const char sign : pattern)
    text += sign == '$' ? parenthesized_expression(random, depth - 1) : std::string(1, sign);
  return text + ")";
}

std::string tree_of(const weaken::Term& term) {
  std::string text = fmt::format("[{} {}", static_cast<int>(term.form), term.head);
  for (const weaken::Range& range : term.ranges) {
    for (const std::string& name : range.names) text += " " + name;
    text += ":" + tree_of(range.domain);
  }
  for (const weaken::Term& operand : term.operands) text += tree_of(operand);
  return text + "]";
}

TEST(Printing, IsReadBackAsTheSameTerm) {
  for (unsigned seed = 0; seed < rounds(3000) && !HasFailure(); ++seed) {
    Random random(seed);
    const std::string written = parenthesized_expression(random, 1 + static_cast<int>(seed % 4));
    const weaken::Term term = weaken::fill(written);
    const std::string printed = text_of(term);
    SCOPED_TRACE(fmt::format("{}\n{}", written, printed));
    EXPECT_EQ(tree_of(weaken::fill(printed)), tree_of(term));
  }
}

TEST(Printing, LeavesWeakenWithEveryValidScheme) {
  const Sandbox sandbox;
  for (const std::string rest :
       {"condition C: (enabled(start) - amp(start)) -> start in (set Op) * State\nclaim true",
        // The variants of this condition see unused letters, and the scheme does not.
        "condition Same: stutter_included(program, reduced_program)\n"
        "claim stutter_included(program, reduced_program)"}) {
    sandbox.write("own.por",
                  "version 2\nselector amp(q: State)\nkeep q -a-> q2 if a in amp(q)\n" + rest);
    const Result result = sandbox.run("porcheck weaken --scheme own.por --states 2 --ops 1");
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

}  // namespace
}  // namespace porcheck::tests
