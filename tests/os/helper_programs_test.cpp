// The programs that porcheck starts: they end with it, and their failures stay small.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>

#include "helpers/process.hpp"

namespace porcheck::tests {
namespace {

using testing::HasSubstr;

class HelperPrograms : public testing::Test {
 protected:
  HelperPrograms() {
    sandbox.write("m.pml", "#define N 1\nbyte x; init { x = N; assert(x == 0) }");
    sandbox.write("claim.pml", "byte x; init { x = 1 }\nltl p { [] <> (x == 1) }");
    sandbox.write("tmp/.keep", "");
  }

  void fake(const std::string& tool, const std::string& body) const {
    sandbox.write(".bin/" + tool, "#!/bin/sh\n" + body + "\n");
    std::filesystem::permissions(sandbox.path(".bin/" + tool), std::filesystem::perms::owner_all);
  }

  // The tool makes a temporary file, starts a child, and hangs. Both hold the pipe `alive` open, so
  // its reader sees the end only when both are gone. `ending` runs once they have started.
  std::string after(const std::string& command, const std::string& tool,
                    const std::string& ending) const {
    fake(tool, fmt::format("trap '' HUP INT TERM; exec 3>'{}'\n{}sleep 60 & echo >&3; wait",
                           sandbox.path("alive").string(),
                           tool == "dot" || tool == "cpp" ? "" : "mktemp; "));
    const Result result = sandbox.run(fmt::format(
        "rm -f alive; mkfifo alive; ulimit -c 0; exec 4<>alive 3<alive\n"
        "TMPDIR=$PWD/tmp setsid env --default-signal porcheck {} >out 2>err 3<&- 4<&- &\n"
        "read -t 60 <&3 || echo never started; exec 4<&-\n"
        "{}\nls tmp; timeout 20 cat <&3 || echo survived",
        command, ending));
    std::filesystem::remove(sandbox.path(".bin/" + tool));
    return result.out;
  }

  Sandbox sandbox;
};

TEST_F(HelperPrograms, EndWithPorcheckAndLeaveNoFiles) {
  for (const auto& [command, tool] : {std::pair{"explain project/tutorial/c0.txt --out o", "dot"},
                                      {"verify m.pml", "cpp"},
                                      {"verify m.pml --native always", "cc"},
                                      {"audit claim.pml", "spin"}}) {
    for (const int signal : {SIGINT, SIGTERM}) {
      EXPECT_EQ(after(command, tool, fmt::format("kill -{} $!; wait $!", signal)), "")
          << tool << signal;
    }
    for (const int signal : {SIGHUP, SIGQUIT, SIGPIPE}) {
      EXPECT_EQ(after(command, tool, fmt::format("kill -{} $!; wait $!; echo $?", signal)),
                fmt::format("{}\n", 128 + signal))
          << tool;
    }
    // Here the whole process group is killed, and the files go a moment later.
    EXPECT_EQ(after(command, tool,
                    "kill -KILL -- -$!\n"
                    "for try in {1..2000}; do [ -z \"$(ls tmp)\" ] && break; sleep 0.01; done"),
              "")
        << tool;
  }
}

TEST_F(HelperPrograms, AnInterruptedAuditLeavesNoFileOfTheCompiler) {
  EXPECT_EQ(after("audit project/models/siegel.pml", "cc", "kill -INT $!; wait $!"), "");
}

TEST_F(HelperPrograms, LeaveNoChildWhenTheyEndByThemselves) {
  fake("dot", "exec 3>alive; sleep 60 &");
  EXPECT_EQ(sandbox
                .run("mkfifo alive; exec 4<>alive 3<alive\n"
                     "porcheck explain project/tutorial/c0.txt --html page >out 3<&- 4<&-\n"
                     "exec 4<&-; timeout 20 cat <&3")
                .status,
            0);
}

TEST_F(HelperPrograms, AHangupThatIsIgnoredStaysIgnored) {
  EXPECT_EQ(sandbox
                .run("mkfifo pipe; nohup porcheck verify pipe & exec 3>pipe; kill -HUP $!\n"
                     "cat m.pml >&3; exec 3>&-; wait $!")
                .status,
            1);
}

TEST_F(HelperPrograms, AGraphvizThatFailsCostsOnlyThePicture) {
  for (const char* body : {"printf 'no \\033 fonts' >&2; exit 1", "kill -SEGV $$", "true",
                           "echo garbage", "echo '<svg></svg>'", "/usr/bin/dot \"$@\" | head -n -3",
                           R"(/usr/bin/dot "$@" | sed 's/<text /\xff&/')"}) {
    fake("dot", body);
    for (const char* command : {"check --scheme v0 --automaton b1 --states 2", "verify m.pml",
                                "explain project/tests/formats/witness-1.json"}) {
      SCOPED_TRACE(fmt::format("{} with {}", command, body));
      const Result result = sandbox.run(fmt::format("rm -rf o; porcheck {} --out o", command));
      EXPECT_EQ(result.status, 1);
      EXPECT_THAT(result.err, HasSubstr("is not complete: Graphviz failed: "));
      EXPECT_THAT(sandbox.read("o/report.html"), HasSubstr("is left out: Graphviz failed: "));
      EXPECT_EQ(sandbox.run("ls o/*.dot && ! ls o/*.tex").status, 0);
    }
  }
}

TEST_F(HelperPrograms, ABadLayoutCostsOnlyTheTikz) {
  for (const char* layout : {"garbage", "{}", "[1]"}) {
    fake("dot", fmt::format("[ $1 = -Tsvg ] && exec /usr/bin/dot $1; echo '{}'", layout));
    const Result result = sandbox.run("porcheck check --scheme v0 --automaton b1 --out o");
    EXPECT_EQ(result.status, 1) << layout;
    EXPECT_THAT(result.err, HasSubstr("not the whole layout"));
    EXPECT_THAT(sandbox.read("o/report.html"), HasSubstr("<svg"));
    EXPECT_EQ(sandbox.run("ls o/product.svg && ! ls o/*.tex").status, 0);
  }
}

TEST_F(HelperPrograms, AGraphvizThatIsInterruptedCostsOnlyThePicture) {
  EXPECT_EQ(after("verify m.pml --html page", "dot", "kill -TERM $!; wait $!; echo $?"), "1\n");
  EXPECT_THAT(sandbox.read("page"), HasSubstr("is left out: interrupted"));
}

}  // namespace
}  // namespace porcheck::tests
