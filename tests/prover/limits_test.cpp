#include <gmock/gmock.h>

#include "normalizer/base/error.hpp"
#include "tests/model/graphs.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using core::concat;
using testing::HasSubstr;

constexpr std::size_t million = 1'000'000;

TEST(Limits, AMillionNestedForksAreOrdinary) {
  const std::string in_parents =
      repeated("fork(a. wait(a, ", million) + "stop" + repeated("), act(p))", million);
  const std::string in_children =
      repeated("fork(a. wait(a, act(p)), ", million) + "stop" + repeated(")", million);
  EXPECT_EQ(ask("decide", in_parents + " = " + in_children, {}, {600, 1024}).output, "equal\n");
}

TEST(Limits, AMillionBracketsAreOrdinary) {
  EXPECT_EQ(verdict_on("x(" + repeated("(", million) + "a" + repeated(")", million) + ") = x(a)"), "equal");
  EXPECT_THAT(verdict_on("x(" + repeated("(", million)), HasSubstr("1:1000003: error: expected a thread id"));
}

TEST(Limits, ADeepNormalFormReadsBack) {
  const std::string chain = "series(" + repeated("act(p), ", 100'000) + "stop)";
  EXPECT_EQ(verdict_on(ask("normalize", chain, {{"reduced", "true"}}).output + " = " + chain), "equal");
}

TEST(Limits, RunningOutIsUnknown) {
  const std::string hard =
      to_term(model::cfi_graph(400, false)) + " = " + to_term(model::cfi_graph(400, true));
  const Reply late = ask("decide", hard, {{"format", "json"}}, {1e-6, 4096});
  EXPECT_EQ(late.status, Status::limit_reached);
  EXPECT_EQ(late.output, "{\"verdict\":\"unknown\",\"reason\":\"the time limit of 1e-06 s was reached\"}\n");
  const Reply large = ask("decide", hard, {}, {60, 1});
  EXPECT_EQ(large.status, Status::limit_reached);
  EXPECT_EQ(large.output, "unknown: the memory limit of 1 MiB was reached\n");
}

TEST(Limits, NoMemoryLimitGivesAWrongVerdict) {
  const std::string hard =
      to_term(model::cfi_graph(60, true)) + " = " + to_term(shuffled(model::cfi_graph(60, true), 1));
  std::set<Status> statuses;
  for (std::size_t mib = 1; mib <= 64; mib *= 2) statuses.insert(ask("decide", hard, {}, {60, mib}).status);
  EXPECT_EQ(statuses, (std::set{Status::holds, Status::limit_reached}));
}

TEST(Limits, AProofThatIsOutOfReachLeavesTheVerdict) {
  std::vector<std::vector<std::size_t>> covers(3000);
  std::vector<std::vector<std::size_t>> redundant(3000);
  for (std::size_t task = 2; task < covers.size(); ++task) {
    covers[task] = {task - 1};
    redundant[task] = {task - 1, task - 2};
  }
  covers[1] = redundant[1] = {0};
  const std::string equation = model::tasks_term(covers) + " = " + model::tasks_term(redundant);
  std::set<std::string> openings;
  for (std::size_t mib = 1; mib <= 8; ++mib) {
    const Reply reply = ask("prove", equation, {{"format", "json"}}, {600, mib});
    if (reply.status == Status::limit_reached)
      openings.insert(reply.output.substr(0, reply.output.find(" of ")));
  }
  EXPECT_THAT(
      openings,
      testing::Contains(
          R"({"verdict":"unknown","reason":"the sides are equal, but there is no proof to show: the memory limit)"));
}

TEST(Limits, TheCoversOfAStaircaseAreCountedAndRefused) {
  constexpr std::size_t k = 100'000;
  std::string text;
  for (std::size_t task = 0; task < k; ++task) text += concat("node(p, 0, t", task, ". ");
  for (std::size_t task = 0; task < k; ++task) text += concat("wait(t", task, ", node(q, 0, f. ");
  const Reply reply = ask("poset", text + "end" + repeated(")", 3 * k));
  EXPECT_EQ(reply.status, Status::limit_reached);
  EXPECT_THAT(messages_of(reply), HasSubstr("too small for a poset with at least 50000"));
}

TEST(Limits, AClosedNormalFormTooLargeToPrintIsRefused) {
  const std::string chain = "series(" + repeated("act(p), ", 100'000) + "stop)";
  for (const Reply& reply :
       {ask("normalize", chain, {}, {60, 256}), ask("poset", chain, {{"closed", "true"}}, {60, 256})}) {
    EXPECT_EQ(reply.status, Status::limit_reached);
    EXPECT_EQ(reply.output, "");
    EXPECT_THAT(messages_of(reply), HasSubstr("too small for an output of more than"));
  }
}

std::string doubling(std::string_view base, int levels) {
  std::string text = concat("def d0(| k:0) := ", base, '\n');
  for (int level = 1; level <= levels; ++level)
    text += concat("def d", level, "(| k:0) := d", level - 1, "(d", level - 1, "(k))\n");
  return concat(text, 'd', levels, "(x) = x");
}

TEST(Limits, DoublingDefinitionsAreCountedBeforeTheyAreExpanded) {
  EXPECT_EQ(verdict_on(doubling("wait(0, k)", 16)), "equal");
  for (const int levels : {26, 2000}) {
    EXPECT_THAT(ask("decide", doubling("wait(0, k)", levels), {}, {60, 64}).output,
                HasSubstr("more than 50 million nodes"));
  }
  EXPECT_THAT(ask("decide", doubling("parallel(k, k)", 200)).output, HasSubstr("more than 50 million nodes"));
  EXPECT_THAT(ask("decide", doubling("k", 200)).output, HasSubstr("steps to expand"));
}

TEST(Limits, AnInputPastTheSizeLimitIsRefused) {
  const Scratch scratch;
  const std::string path = scratch.write("large.fw", "x = x #");
  std::filesystem::resize_file(path, std::size_t{257} << 20U);
  for (const char* command : {"decide", "check"}) {
    const Finished run = run_forkwait({command, "-f", path});
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(run.output, HasSubstr("larger than 256 MiB"));
  }
}

}  // namespace
}  // namespace forkwait::test
