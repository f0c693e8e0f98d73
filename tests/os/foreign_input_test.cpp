// Text, arguments and settings from outside that porcheck must not pass on as they are.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

#include "helpers/process.hpp"
#include "support/printable.hpp"

namespace porcheck::tests {
namespace {

using testing::HasSubstr;

// Python's decoder is the independent judge.
TEST(Printable, AgreesWithPythonOnRandomBytes) {
  constexpr std::string_view borders =
      "a\t\n\r\x1b\x1f ~\x7f\x80\x8f\x90\x9f\xa0\xbd\xbe\xbf\xbf\xc0\xc1\xc2\xdf\xe0\xed\xef\xef"
      "\xf0\xf4\xf5\xff";
  std::mt19937 random(1);
  std::string bytes(1, '\0');
  while (bytes.size() < 200'000) bytes += borders[random() % borders.size()];
  bytes += "\xf0\x90";
  const Sandbox sandbox;
  sandbox.write("bytes", bytes);
  sandbox.write("show.py", R"(import re, sys
text = open("bytes", "rb").read().decode(errors="backslashreplace")
text = re.sub("[\0-\x08\x0b-\x1f]", lambda c: "\\x%02x" % ord(c[0]), text)
text = re.sub("[\x7f-\x9f\ufffe\uffff]", lambda c: "\\u%04x" % ord(c[0]), text)
sys.stdout.buffer.write(text.encode()))");
  const std::string shown = printable(bytes);
  EXPECT_TRUE(shown == sandbox.run("python3 show.py").out);
  for (const char* kind : {"\\x1b", "\\xff", "\\u009f", "\\ufffe", "\ufffd", "\U0010FFFF"})
    EXPECT_NE(shown.find(kind), std::string::npos) << kind;
}

class ForeignText : public testing::Test {
 protected:
  ForeignText() {
    const std::string text = "\x1b[31m\x7f\xc2\x9b\xef\xbf\xbe";
    sandbox.write("odd", text + "\xff");
    sandbox.write("m" + text + "\xff.pml",
                  fmt::format("byte x; init {{ printf(\"{}%c\\n\", 200); x = 1; assert(false) }}\n"
                              "ltl p {{ [] <> (x == 1) }}\n",
                              text));
    sandbox.write("t.txt", fmt::format("a{0} -x{0}-> b\n", text));
    sandbox.write("s.por", fmt::format("extends v0\ncondition K \"{}\": true\n", text));
    sandbox.write("h.hoa", fmt::format("HOA: v1 name: \"{0}\" States: 2 Start: 0 AP: 1 \"p{0}\"\n"
                                       "Acceptance: 1 Inf(0) --BODY--\n"
                                       "State: 0 [t] 0 [0] 1 State: 1 {{0}} [t] 1 --END--\n",
                                       text));
  }
  Sandbox sandbox;
};

TEST_F(ForeignText, IsEscapedByEveryCommand) {
  sandbox.write("judge.py", R"(import glob, json, re, xml.dom.minidom
for name in glob.glob("all/**/*.*", recursive=True):
    text = open(name, "rb").read().decode(errors="surrogateescape")
    if re.search("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text): print(name)
    if name.endswith(".json"): json.loads(text)
    if name.endswith(".svg"): xml.dom.minidom.parseString(text))");
  std::size_t number = 0;
  const auto expect = [&](int status, const std::string& command, const char* extension) {
    const Result result =
        sandbox.run(fmt::format("o=all/{}; mkdir -p $o; porcheck {} >$o/out.{} 2>$o/err.txt",
                                ++number, command, extension));
    EXPECT_EQ(result.status, status) << command;
  };
  for (const auto& [status, command] : std::vector<std::pair<int, std::string>>{
           {1, "verify m*.pml --trail all/trail.json --out $o"},
           {1, "replay m*.pml all/trail.json --out $o"},
           {1, "simulate m*.pml"},
           {0, "audit m*.pml"},
           {0, "explain t.txt --out $o"},
           {1, "stutter --ltl \"X \\\"$(cat odd)\\\"\""},
           {1, "check --scheme s.por --drop C1 --automaton h.hoa --out $o"},
           {0, "weaken --scheme s.por --automaton h.hoa --states 1"},
           {2, "verify odd"},
           {2, "merge \"$(cat odd)\""},
           {2, "\"$(cat odd)\""}}) {
    expect(status, command, "txt");
    expect(status, command + " --json", "json");
  }
  expect(0, "convert h.hoa --to dot", "dot");
  expect(0, "normalize h.hoa --to json", "json");
  const Result judged = sandbox.run("python3 judge.py");
  EXPECT_EQ(judged.out + judged.err, "");
  EXPECT_THAT(sandbox.read("all/9/out.txt"), HasSubstr(R"(a\x1b[31m\u007f\u009b\ufffe)"));
}

TEST_F(ForeignText, StaysInAFileThatIsPrintedUnlessATerminalShowsIt) {
  sandbox.write("terminal.py", "import pty, sys; pty.spawn(sys.argv[1:])");
  for (const std::string command : {"convert h.hoa", "normalize m*.pml --to model"}) {
    EXPECT_THAT(sandbox.run("porcheck " + command).out, HasSubstr("\x1b[31m\x7f\xc2\x9b"));
    EXPECT_THAT(sandbox.run("python3 terminal.py porcheck " + command).out,
                testing::AllOf(HasSubstr("\\x1b[31m\\u007f"), Not(HasSubstr("\x1b[31m"))));
  }
}

TEST(Arguments, AreNotSplitAtCommas) {
  const Sandbox sandbox;
  for (const std::string word : {"[a,b]", "[a]", "[]", "++"}) {
    for (const std::string command :
         {"merge", "verify", "check --scheme v0 --automaton b1 --drop"}) {
      const Result result = sandbox.run(fmt::format("porcheck {} '{}'", command, word));
      EXPECT_EQ(result.status, 2);
      EXPECT_THAT(result.err, HasSubstr(word));
    }
  }
}

TEST(Arguments, AnOptionIsNotTakenForAValue) {
  const Sandbox sandbox;
  sandbox.write("m.pml", "byte x, D; init { x = 1 }");
  for (const std::string rest : {"--out --json", "--out= --json", "--html --jsno", "--trail -DN=1",
                                 "-D --json", "--out -h", "--out --"}) {
    const Result result = sandbox.run("porcheck verify m.pml " + rest);
    EXPECT_EQ(result.status, 2) << rest;
    EXPECT_THAT(result.err, HasSubstr("needs a value")) << rest;
  }
  EXPECT_EQ(sandbox.run("ls").out, "m.pml\nproject\n");
  for (const std::string rest : {"--invariant '-x < 1'", "--invariant '-D<1'", "--html=--page"})
    EXPECT_EQ(sandbox.run("porcheck verify m.pml " + rest).status, 0) << rest;
  EXPECT_THAT(sandbox.read("--page"), HasSubstr("<html"));
}

TEST(Libraries, CadicalIgnoresTheEnvironment) {
  const Sandbox sandbox;
  const std::string command = " porcheck check --scheme v0 --automaton b1 --jobs 1";
  const Result plain = sandbox.run(command);
  for (const std::string setting : {"CADICAL_API_TRACE=trace", "CADICALAPITRACE=trace",
                                    "CADICAL_PHASE=0 CADICAL_FORCEPHASE=1 CADICAL_VERBOSE=3"}) {
    const Result result = sandbox.run(setting + command);
    EXPECT_EQ(result.status, 1) << setting;
    EXPECT_EQ(result.out + result.err, plain.out + plain.err) << setting;
  }
  EXPECT_EQ(sandbox.run("ls").out, "project\n");
}

// The conjunctions are built without recursion, and nearly fill BuDDy's table. So garbage is first
// collected in the middle of the first deep recursion, which is the negation.
TEST(Libraries, BuddyReadsNoFreshMemory) {
  const auto conjunction = [](int last) {
    std::string text = std::to_string(last);
    while (last-- > 0) text += fmt::format("&{}", last);
    return text;
  };
  std::string names;
  for (int number = 0; number < 4096; ++number) names += fmt::format(" \"p{}\"", number);
  const Sandbox sandbox;
  sandbox.write("deep.hoa",
                fmt::format("HOA: v1 States: 1 Start: 0 AP: 4096{} Acceptance: 1 Inf(0) --BODY--\n"
                            "State: 0 {{0}} [f & ({}) & ({}) & !({})] 0 [t] 0 --END--\n",
                            names, conjunction(2000), conjunction(4094), conjunction(4095)));
  const Result result = sandbox.run("MALLOC_PERTURB_=128 porcheck convert deep.hoa");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.out, HasSubstr("[t] 0"));
}

}  // namespace
}  // namespace porcheck::tests
