#include <gmock/gmock.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view cycle = "digraph { a -> b -> a }";

// Runs `wellformed` on a cycle, with a script in place of Graphviz's gvpr.
Finished with_gvpr(std::string_view script, bool ignore_sigchld, const char* seconds = "60") {
  const Scratch scratch;
  std::filesystem::permissions(scratch.write("gvpr", "#!/bin/sh\nPATH=/usr/bin:/bin\n" + std::string(script)),
                               std::filesystem::perms::owner_all);
  return run_program(
      {"env", ignore_sigchld ? "--ignore-signal=CHLD" : "--default-signal=CHLD",
       "PATH=" + scratch.path().string(), FORKWAIT_PROGRAM, "wellformed", "--timeout", seconds},
      cycle);
}

TEST(Helpers, AWholeAnswerCountsHoweverTheHostTreatsItsChildren) {
  for (const bool ignore_sigchld : {false, true}) {
    const Finished run = with_gvpr(R"(exec gvpr "$@")", ignore_sigchld);
    EXPECT_EQ(run.status, 1) << run.errors;
    EXPECT_THAT(run.output, HasSubstr("cycle"));
  }
}

TEST(Helpers, HalfAnAnswerIsNoneAndIsNotBlamedOnMemory) {
  for (const bool ignore_sigchld : {false, true}) {
    for (const char* end : {"kill -9 $$", "exit 0", "exit 3"}) {
      const Finished run = with_gvpr(std::string("printf G1N1:a0:E1:a1:bN1:b0:; ") + end, ignore_sigchld);
      EXPECT_EQ(run.status, 4);
      EXPECT_EQ(run.output, "");
      EXPECT_THAT(run.errors, HasSubstr("before it had finished its answer"));
    }
  }
  EXPECT_THAT(with_gvpr("kill -9 $$", false).errors, HasSubstr("'gvpr' was killed by signal 9"));
}

TEST(Helpers, MeetTheLimits) {
  EXPECT_THAT(with_gvpr("echo out of memory >&2; exit 1", true).errors, HasSubstr("ran out of memory"));
  for (const bool ignore_sigchld : {false, true}) {
    const Finished run = with_gvpr("exec sleep 1000 3>&-", ignore_sigchld, "0.1");
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(run.errors, HasSubstr("time limit"));
  }
}

}  // namespace
}  // namespace forkwait::test
