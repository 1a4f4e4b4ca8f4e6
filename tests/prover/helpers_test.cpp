#include <gmock/gmock.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

// Draws a poset, with a script in place of Graphviz's dot.
Finished with_dot(std::string_view script, bool ignore_sigchld, const char* seconds = "60") {
  const Scratch scratch;
  std::filesystem::permissions(scratch.write("dot", "#!/bin/sh\nPATH=/usr/bin:/bin\n" + std::string(script)),
                               std::filesystem::perms::owner_all);
  return run_program(
      {"env", ignore_sigchld ? "--ignore-signal=CHLD" : "--default-signal=CHLD",
       "PATH=" + scratch.path().string(), FORKWAIT_PROGRAM, "poset", "--format", "svg", "--timeout", seconds},
      "act(p)");
}

TEST(Helpers, AWholeAnswerCountsHoweverTheHostTreatsItsChildren) {
  for (const bool ignore_sigchld : {false, true}) {
    const Finished run = with_dot(R"(exec dot "$@")", ignore_sigchld);
    EXPECT_EQ(run.status, 0) << run.errors;
    EXPECT_THAT(run.output, HasSubstr("</svg>"));
  }
}

TEST(Helpers, HalfAnAnswerIsNoneAndIsNotBlamedOnMemory) {
  for (const bool ignore_sigchld : {false, true}) {
    for (const char* end : {"kill -9 $$", "exit 0", "exit 3"}) {
      const Finished run = with_dot(std::string("echo graph 1 1 1; ") + end, ignore_sigchld);
      EXPECT_EQ(run.status, 4);
      EXPECT_EQ(run.output, "");
      EXPECT_THAT(run.errors, HasSubstr("before it had finished its answer"));
    }
  }
  EXPECT_THAT(with_dot("kill -9 $$", false).errors, HasSubstr("'dot' was killed by signal 9"));
}

TEST(Helpers, MeetTheLimits) {
  EXPECT_THAT(with_dot("echo out of memory >&2; exit 1", true).errors, HasSubstr("ran out of memory"));
  for (const bool ignore_sigchld : {false, true}) {
    const Finished run = with_dot("exec sleep 1000 3>&-", ignore_sigchld, "0.1");
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(run.errors, HasSubstr("time limit"));
  }
}

}  // namespace
}  // namespace forkwait::test
