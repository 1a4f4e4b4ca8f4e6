#include <gmock/gmock.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

TEST(CommandLine, ExitStatusSaysWhetherTheClaimHolds) {
  EXPECT_EQ(run_forkwait({"decide", "x = wait(0, x)"}).status, 0);
  EXPECT_EQ(run_forkwait({"decide", "x != y"}).status, 0);
  EXPECT_EQ(run_forkwait({"decide", "x = y"}).status, 1);
  EXPECT_EQ(run_forkwait({"decide", "x != x"}).status, 1);
  EXPECT_EQ(run_forkwait({"decide", "x ="}).status, 2);
  EXPECT_EQ(run_forkwait({"decide", ""}).status, 2);
}

TEST(CommandLine, TakesTextAFileOrStandardInput) {
  const Scratch scratch;
  const std::string file = scratch.write("law.fw", "stop = end");
  for (const Finished& run :
       {run_forkwait({"decide", "- | - |- stop = end"}), run_forkwait({"decide", "-|-|- stop = end"}),
        run_forkwait({"decide", "-f", file}), run_forkwait({"decide"}, "stop = end"),
        run_forkwait({"decide", "-f", "-"}, "stop = end")}) {
    EXPECT_EQ(run.output, "equal\n");
    EXPECT_EQ(run.errors, "");
  }
  EXPECT_THAT(run_forkwait({"decide", file}).errors, HasSubstr("put -f before it"));
}

TEST(CommandLine, ErrorsGoToStandardErrorAndAlsoIntoJson) {
  const Finished text = run_forkwait({"decide"}, "\n|- wait(a, stop) = stop");
  EXPECT_EQ(text.output, "");
  EXPECT_EQ(text.errors,
            "<stdin>:2:9: error: the id 'a' is unbound: it is neither declared nor bound by a fork\n"
            "  |- wait(a, stop) = stop\n"
            "          ^\n");
  EXPECT_EQ(
      run_forkwait({"decide", "--json", "x = "}).output,
      R"({"error":{"code":"syntax","message":"expected a term, found the end of the statement","line":1,"column":4}})"
      "\n");
}

TEST(CommandLine, BadUsageIsStatusTwo) {
  using Arguments = std::vector<std::string>;
  for (const Arguments& arguments : {Arguments{},
                                     {"decid"},
                                     {"decide", "--frmat"},
                                     {"decide", "x", "=", "x"},
                                     {"decide", "--format", "xml", "x = x"},
                                     {"decide", "--timeout", "0", "x = x"},
                                     {"decide", "--timeout", "nan", "x = x"},
                                     {"decide", "--max-memory", "-1", "x = x"},
                                     {"decide", "-f", "missing.fw"},
                                     {"decide", "-f", "."}}) {
    const Finished run = run_forkwait(arguments);
    EXPECT_EQ(run.status, 2) << testing::PrintToString(arguments);
    EXPECT_NE(run.errors, "");
  }
}

TEST(CommandLine, EveryCommandHasHelpWithAnExample) {
  for (const Operation& operation : operations()) {
    const Finished run = run_forkwait({std::string(operation.name), "--help"});
    EXPECT_EQ(run.status, 0);
    EXPECT_THAT(run.output,
                testing::AllOf(HasSubstr("Example:"), HasSubstr("--timeout"), HasSubstr("--max-memory")));
  }
}

}  // namespace
}  // namespace forkwait::test
