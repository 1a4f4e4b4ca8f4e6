#include <gmock/gmock.h>
#include <sys/stat.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

// In the script, $0 is the program and $1 the argument.
Finished in_shell(const std::string& script, const std::string& argument = "") {
  return run_program({"bash", "-c", script, FORKWAIT_PROGRAM, argument});
}

TEST(Drawing, NeverReplacesAnInputOrOtherContent) {
  const Scratch scratch;
  const std::string source = scratch.write("x.fw", "x = y");
  std::filesystem::create_symlink(source, scratch.path() / "link.svg");
  for (const char* script : {R"("$0" decide --draw "$1" -f "$1")", R"("$0" decide --draw "$1" < "$1")",
                             R"("$0" decide --draw "${1%x.fw}link.svg" -f "$1")"}) {
    const Finished run = in_shell(script, source);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.errors, HasSubstr("is an input"));
  }
  EXPECT_EQ(read_file(source), "x = y");
  for (const char* content : {"notes", "<html><svg/></html>", "%PDF-1.5 a thesis"}) {
    const std::string file = scratch.write("other.svg", content);
    EXPECT_THAT(run_forkwait({"decide", "--json", "--draw", file, "x = y"}).output,
                HasSubstr("other than a picture"));
    EXPECT_EQ(read_file(file), content);
  }
}

TEST(Drawing, WritesWhatTheNamePromisesAndReplacesItsOwnPictures) {
  const Scratch scratch;
  for (const auto& [name, start] :
       {std::pair{"d.PNG", "\x89PNG"}, {"d.pdf", "%PDF-"}, {"d.svg", "<svg"}, {"d", "<svg"}}) {
    const std::string file = scratch.write(name, "");
    for (const char* equation : {"x = y", "x = stop"}) {
      const std::string before = read_file(file);
      EXPECT_EQ(run_forkwait({"decide", "--draw", file, equation}).status, 1) << name;
      EXPECT_THAT(read_file(file), testing::AllOf(StartsWith(start), testing::Ne(before)));
    }
  }
}

TEST(Drawing, RefusesAFormatThatItCannotMake) {
  const Scratch scratch;
  const Finished run = in_shell(
      R"sh(ln -s "$(command -v dot)" "$1"; PATH=$1 "$0" decide --draw "$1/d.png" x=y)sh", scratch.path());
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.errors, HasSubstr("librsvg2-bin"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path() / "d.png"));
}

TEST(Output, AFailedWriteStopsTheWork) {
  for (const char* script : {R"("$0" check --format junit "$1" >&-)", R"(yes x=x | "$0" check >/dev/full)",
                             R"("$0" decide x=x >/dev/full)", R"("$0" --help >/dev/full)"}) {
    const Finished run = in_shell(script, source_path("corpus"));
    EXPECT_EQ(run.status, 2) << script;
    EXPECT_THAT(run.errors, HasSubstr("cannot write to standard output"));
  }
}

TEST(Output, ATerminalShowsThePhaseOfLongWorkWithinItsWidth) {
  const Scratch scratch;
  const auto on_terminal = [&](const std::string& input, const std::string& command, int columns) {
    const std::string script =
        scratch.write("run.sh", "stty cols " + std::to_string(columns) + "; (" + input +
                                    ") | TERM=xterm " FORKWAIT_PROGRAM " " + command);
    return run_program({"/usr/bin/script", "-qec", "sh " + script, "/dev/null"}).output;
  };
  EXPECT_THAT(on_terminal("sleep 4; echo x = x", "decide", 10), HasSubstr("\r2 s: read\x1b[K"));
  const std::string drawn = on_terminal("yes x = x | head -50000; sleep 2", "check --quiet", 44);
  const std::size_t start = drawn.find("\r[");
  ASSERT_NE(start, std::string::npos) << drawn;
  EXPECT_LE(drawn.find('\x1b', start) - start, 44);
}

TEST(Output, JUnitCasesHaveTheirOwnNamesAndTimes) {
  const Scratch scratch;
  const std::string file = scratch.write("a.fw", "x = x; y = z\ncheck same: x = x\ncheck same: x = y\n");
  const auto attributes = [&](const std::string& name, const std::string& shard) {
    const std::string report =
        run_forkwait({"check", "--format", "junit", "--shard", shard, file, file}).output;
    return run_program({"xmllint", "--xpath", "//testcase/@" + name, "-"}, report).output;
  };
  EXPECT_EQ(attributes("name", "1/2"),
            " name=\"line 1\"\n name=\"same\"\n name=\"line 1, reading 2\"\n name=\"same, reading 2\"\n");
  EXPECT_THAT(attributes("name", "2/2"), StartsWith(" name=\"line 1 (2)\"\n name=\"same (2)\"\n"));
  EXPECT_THAT(attributes("time", "1/1"), testing::MatchesRegex("( time=\"[0-9]+\\.[0-9]{6}\"\n){8}"));
}

TEST(Output, TheJUnitSpoolIsInTmpdir) {
  const Scratch scratch;
  const char* const script = R"(echo x=x | TMPDIR=$1 "$0" check --format junit)";
  EXPECT_EQ(in_shell(script, scratch.path()).status, 0);
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
  EXPECT_THAT(in_shell(script, scratch.path() / "missing").errors, HasSubstr("TMPDIR"));
}

TEST(Output, APipeInAFolderIsReportedAndNotOpened) {
  const Scratch scratch;
  scratch.write("z.fw", "x = x");
  ASSERT_EQ(mkfifo((scratch.path() / "pipe.fw").c_str(), 0600), 0);
  EXPECT_THAT(run_forkwait({"check", scratch.path()}).output,
              testing::AllOf(HasSubstr("is a pipe"), HasSubstr("1 passed")));
}

TEST(Output, NoLabelReordersOrBreaksALine) {
  for (const std::string control : {"\xE2\x80\xAE", "\xE2\x80\xA8", "\xE2\x81\xA6", "\xC2\x9B"}) {
    const std::string term = "act(\"a" + control + "b\")";
    const std::string graph = "digraph { \"a" + control + "\" -> \"a" + control + "\" }";
    const std::string proof =
        R"({"format":"forkwait-proof","version":1,"theory":"threads","left":[],"right":[],"goal":"x = x #)" +
        control + "\"}";
    const std::vector<std::pair<std::string, std::string>> questions{{"decide", term + " = stop"},
                                                                     {"decide", term + " = ?"},
                                                                     {"prove", term + " = " + term},
                                                                     {"prove", term + " != x"},
                                                                     {"normalize", term},
                                                                     {"poset", term},
                                                                     {"check", term + " = x"},
                                                                     {"classes", term},
                                                                     {"wellformed", graph},
                                                                     {"verify", proof}};
    for (const auto& [command, input] : questions) {
      const Operation& operation = *std::ranges::find(operations(), command, &Operation::name);
      for (const std::string_view format : operation.options.front().choices) {
        Options options{{"format", std::string(format)}};
        if (command == "decide") options["counterexample"] = "true";
        const Reply reply = ask(command, input, options);
        EXPECT_THAT(reply.output + messages_of(reply), testing::Not(HasSubstr(control)))
            << command << ' ' << format;
      }
    }
    const std::string form = ask("normalize", term).output;
    EXPECT_EQ(verdict_on(form + " = " + term), "equal") << form;
  }
}

}  // namespace
}  // namespace forkwait::test
