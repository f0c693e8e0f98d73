#include "helpers/racing_model.hpp"

#include <fmt/core.h>

namespace porcheck::tests {
namespace {

class RacingModelWriter {
 public:
  explicit RacingModelWriter(Random& random) : random_(random) {}

  ModelWithClaims model(std::size_t claims) {
    ModelWithClaims result;
    result.text =
        "bit g, h; byte n; chan c = [1] of { bit }; chan r = [0] of { bit }; chan lent;\n"
        "inline step() { x = 1 }\ninline steps() { x = 0; x = 1 }\n"
        "inline labelled() { x = 0; inner: x == 0 }\n";
    std::vector<std::string> processes = subjects();
    const std::string racer =
        fmt::format("active proctype B() {{ {}{} }}\n", racer_, random_.pick({"", "; false"}));
    processes.insert(random_.chance(70) ? processes.begin() : processes.end(), racer);
    for (const std::string& process : processes) result.text += process;
    for (std::size_t i = 0; i < claims; ++i) {
      result.names.push_back(fmt::format("claim{}", i));
      result.text += claim(result.names.back(), i);
    }
    return result;
  }

 private:
  // Fills in the processes that race with B, and the conditions that tell who came first.
  std::vector<std::string> subjects() {
    switch (random_.below(8)) {
      case 0: return with_own_channel();
      case 1: return with_shared_channel();
      case 2:
      case 3: return with_children();
      default: break;
    }
    conditions_ = {"A@L"};
    if (random_.chance(15)) conditions_.push_back(random_.pick({"A[0]@L", "A[1]@L"}));
    if (random_.chance(15)) racer_ = random_.pick({"g = (_nr_pr == 3)", "_nr_pr == 2; g = 1"});
    return {proctype(random_.chance(10) ? "active [2] proctype A()" : "active proctype A()")};
  }

  std::vector<std::string> with_own_channel() {
    conditions_ = {"(len(lent) > 0)"};
    racer_ = random_.pick({"lent != 0; g = 1", "lent != 0; g = 1", "lent != 0; lent?h; g = 1"});
    return {
        fmt::format("active proctype A() {{ chan d = [1] of {{ bit }}; byte x; atomic {{ {}!1; "
                    "lent = {} }}{} }}\n",
                    random_.chance(90) ? "d" : "c", random_.chance(90) ? "d" : "c",
                    random_.pick({"", "", "; x = 1", "; false"}))};
  }

  std::vector<std::string> with_shared_channel() {
    conditions_ = {"h"};
    const bool is_handshake = random_.chance(50);
    racer_ = is_handshake ? random_.pick({"atomic { g = 1; h = 1; r!1 }", "g = 1; r!1"})
                          : random_.pick({"atomic { g = 1; c?_; g = 0 }", "c?_; g = 1",
                                          "xr c; nempty(c); g = 1; c?h"});
    return {fmt::format("active proctype A() {{ byte x, a[2]; {} }}\n",
                        is_handshake ? local() + "; atomic { r?_; g = 0 }"
                                     : random_.pick({"xs c; ", "xs c; ", ""}) + "c!1; " + local())};
  }

  std::vector<std::string> with_children() {
    conditions_ = {"A@L"};
    std::string starts = "run A(" + random_.pick({"0", "0", "0", "g"}) + ")";
    if (random_.chance(40)) {
      starts += "; run A(0)";
      conditions_.push_back(random_.pick({"(n == 2)", "(n == 3)", "(n == 4)", "(n == 5)"}));
      counts_pids_ = random_.chance(60);
    }
    if (random_.chance(30)) starts = "atomic { " + starts + " }";
    if (random_.chance(20)) racer_ = "run A(1); g = 1";
    if (random_.chance(20)) conditions_.push_back(random_.pick({"A[2]@L", "A[3]@L"}));
    return {proctype("proctype A(bit given)"),
            fmt::format("{} {{ byte x, a[2]; {}{}{} }}\n",
                        random_.pick({"init", "init", "active proctype C()"}),
                        random_.chance(25) ? local() + "; " : "", starts,
                        random_.pick({"", "", "; _nr_pr == 2; h = 1", "; false"}))};
  }

  std::string proctype(const std::string& heading) {
    const bool is_started = heading.ends_with("given)");
    std::string text = heading + " {\n  byte x" + random_.pick({"", "", "", " = g", " = 0"}) +
                       ", a[2]" + random_.pick({"", "", " = 0"}) + ";\n  ";
    const std::size_t before = random_.chance(is_started ? 45 : 10) ? 0
                               : random_.chance(30)                 ? random_.between(2, 3)
                                                                    : 1;
    for (std::size_t i = 0; i < before; ++i) text += statement() + ";\n  ";
    if (before > 0 && random_.chance(10))
      text += random_.pick({"byte late = 1;\n  ", "goto L;\n  h = 1;\n  ",
                            "atomic { x = 1; x = 0; goto L };\n  h = 1;\n  "});
    text += "L: " + (random_.chance(60) ? random_.pick({"false", "h = 1"}) : statement());
    if (random_.chance(40)) text += ";\n  " + statement();
    if (random_.chance(8)) {
      text += ";\n  labelled(); labelled()";
      conditions_.emplace_back("A@inner");
    }
    if (is_started && random_.chance(50)) text += ";\n  h = given || x == 1";
    if (counts_pids_) text += ";\n  n = n + _pid";
    return text + random_.pick({"", "", ";\n  false", ";\n  do :: x = 1 - x od"}) + "\n}\n";
  }

  std::string statement() {
    if (!random_.chance(20)) return local();
    return random_.pick({"h = 1", "h = !h", "h = x", "atomic { h = 1; x = 1 }",
                         "d_step { x = 1; h = 1 }", "if :: h = 1 :: x = 1 fi",
                         "if :: g -> x = 1 :: else fi", "a[1] = 1; x = a[g]; h = x",
                         "{ x = 1; x = 0 } unless { g }"});
  }

  std::string local() {
    const auto simple = [&] {
      return random_.pick({"x = 1", "x = 0", "x = 1 - x", "skip", "x < 2", "printf(\"x\")",
                           "assert(x < 9)", "step()", "steps()"});
    };
    const std::string one = simple();
    const std::string two = simple();
    return fmt::format(
        fmt::runtime(random_.pick(
            {"{0}", "{0}", "{0}", "{0}; {1}", "{0}; {1}", "atomic {{ {0} }}",
             "atomic {{ {0}; {1} }}", "d_step {{ x < 2; x = 1 }}", "if :: {0} :: {1} fi",
             "if :: {0}; {1} :: x == 7 fi", "if :: x == 7 :: else -> {0} fi",
             "do :: x < 1 -> x++ :: else -> break od", "do :: {0}; {1}; break od", "{{ {0}; {1} }}",
             "atomic {{ if :: {0} :: {1} fi }}", "select (x : 0 .. 1)",
             "for (x : 0 .. 0) {{ a[x] = 1 }}", "{{ {0}; {1} }} unless {{ x == 7 }}"})),
        one, two);
  }

  // Each asks whether one combination of values is reached; `signs` has a bit for each condition.
  std::string claim(const std::string& name, std::size_t signs) {
    const auto literal = [&](const std::string& condition, std::size_t bit) {
      return ((signs >> bit) % 2 == 0 ? "!" : "") + condition;
    };
    std::string state =
        "g && " + literal(signs < 4 ? conditions_[0] : random_.pick(conditions_), 0);
    if (signs < 4 || random_.chance(50)) state += " && " + literal("h", 1);
    if (signs >= 8 && random_.chance(50)) state.insert(0, "!");
    // The last is in normal form without being a safety property.
    return fmt::format(
        fmt::runtime(random_.pick(
            {"ltl {0} {{ [] !({1}) }}\n", "never {0} {{ do :: true :: {1} -> break od }}\n",
             "never {0} {{ do :: {1} -> break :: else od; accept: do :: true od }}\n"})),
        name, state);
  }

  Random& random_;
  std::vector<std::string> conditions_;
  std::string racer_ = "g = 1";
  bool counts_pids_ = false;
};

}  // namespace

ModelWithClaims random_racing_model(Random& random, std::size_t claims) {
  return RacingModelWriter(random).model(claims);
}

}  // namespace porcheck::tests
