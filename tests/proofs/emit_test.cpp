#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>

#include "normalizer/base/error.hpp"
#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using core::concat;

// Proves an equation, and verifies the certificate as a user would.
std::uint64_t proof_length(const std::string& equation, const std::string& theory = "threads") {
  const Reply proof = ask("prove", equation, {{"format", "json"}, {"theory", theory}});
  require(proof.status == Status::holds, equation.substr(0, 2000) + '\n' + proof.output + messages_of(proof));
  const Reply verified = ask("verify", proof.output, {{"format", "json"}, {"goal", equation}});
  require(verified.status == Status::holds, equation.substr(0, 2000) + '\n' + verified.output);
  return nlohmann::json::parse(verified.output)["steps"];
}

struct Law {
  const char* left;
  const char* right;
  std::uint64_t steps;
};

constexpr auto laws = std::to_array<Law>({
    {"wait(0, x)", "x", 1},
    {"wait(a, wait(b, x))", "wait(a + b, x)", 1},
    {"wait(a, u(b))", "wait(a, u(a + b))", 1},
    {"wait(b, fork(c. u(c), y))", "fork(c. wait(b, u(c)), wait(b, y))", 1},
    {"fork(c. fork(d. w(c, d), y), z)", "fork(d. fork(c. w(c, d), z), y)", 1},
    {"fork(c. u(c), fork(d. v(d), z))", "fork(d. fork(c. u(c), v(d)), z)", 1},
    {"fork(c. wait(c, stop), x)", "x", 1},
    {"fork(c. u(c), wait(b, stop))", "u(b)", 1},
    {"node(σ, a, c. u(c))", "node(σ, a, c. u(a + c))", 5},
    {"fork(c. wait(c, act(σ1)), fork(d. stop, act(σ2)))", "fork(d. act(σ1), act(σ2))", 4},
    {"fork(b1. wait(b1, act(σ2)), act(σ1))",
     "fork(b1. fork(b2. wait(b1 + b2, stop), wait(b1, act(σ2))), act(σ1))", 3},
    {"parallel(parallel(x, y), z)", "parallel(x, parallel(y, z))", 6},
});

TEST(Proving, IsAsShortAsThePaper) {
  for (const auto& [left, right, steps] : laws) {
    EXPECT_EQ(proof_length(concat(left, " = ", right)), steps) << left;
    EXPECT_EQ(proof_length(concat(right, " = ", left)), steps) << left;
  }
}

TEST(Proving, FindsEveryProofOfThreeSteps) {
  for_all(1500, [](Choices& choices) {
    model::Generator generator(choices);
    const model::Term start = generator.term(1 + choices.below(15));
    const std::size_t steps = 1 + choices.below(3);
    const model::Term end = generator.rewritten(start, steps, true);
    const std::string equation =
        choices.one_in(2) ? model::equation(start, end) : model::equation(end, start);
    require(proof_length(equation) <= steps, concat(equation, " in ", steps));
  });
}

TEST(Proving, ChoosesAmongManySlots) {
  const std::string body = "fork(e. w(0, 0, 0, 0, 0, 0, 0, 0), w(0, 0, 0, 0, 0, 0, 0, 0))";
  EXPECT_EQ(
      proof_length("wait(a, wait(b, " + body +
                   ")) = "
                   "wait(a + b, fork(e. w(a, b, 0, a + b, b, a, 0, a), w(b, b, a, 0, a + b, 0, a, b)))"),
      3);
  EXPECT_EQ(
      proof_length("wait(a, wait(b, " + body +
                   ")) = wait(a, wait(b, fork(e. w(0, 0, 0, 0, 0, 0, 0, 0), w(0, b, 0, 0, 0, 0, b, 0))))"),
      1);
}

TEST(Proving, IsCompleteOnRandomPairs) {
  int proved = 0;
  for_all(700, [&](Choices& choices) {
    const auto [left, right] = model::Generator(choices).close_pair(40);
    if (!model::equal(left, right))
      return require(ask("prove", model::equation(left, right)).status == Status::fails,
                     "proved a falsehood");
    proof_length(model::equation(left, right));
    ++proved;
  });
  EXPECT_GT(proved, 200);
}

TEST(Proving, IsCompleteFarFromTheStart) {
  for_all(400, [](Choices& choices) {
    model::Generator generator(choices);
    const model::Term left = generator.term(1 + choices.below(150));
    const std::string right =
        choices.one_in(3) ? to_text(model::parse(ask("normalize", model::judgement(left)).output))
                          : to_text(generator.rewritten(left, choices.below(choices.one_in(2) ? 5 : 60)));
    proof_length(model::judgement(left) + " = " + right);
  });
}

TEST(Proving, ProvesHardGraphsAndChains) {
  const model::Graph graph = beside(model::rook_graph(), model::shrikhande_graph());
  EXPECT_GT(proof_length(to_term(graph) + " = " + to_term(shuffled(graph, 1))), 100);
  EXPECT_EQ(proof_length("x = wait(0, x) = fork(a. wait(a, stop), x)"), 1);
}

// The same rows for one `shape`, but grouped and ordered as `choices` has it.
std::string rows_term(std::size_t size, bool is_series, std::mt19937 shape, Choices& choices) {
  static const std::vector<std::string> leaves{"act(p)", "act(q)", "x", "y(a)", "wait(b, x)", "stop"};
  if (size == 1) return leaves[shape() % leaves.size()];
  std::vector<std::string> row;
  const std::size_t largest = shape() % 3 == 0 ? std::min<std::size_t>(2, size / 2) : size / 2;
  for (std::size_t part = 0; size > 0; size -= part) {
    part = std::min(size, 1 + shape() % largest);
    const std::size_t place = is_series ? row.size() : choices.below(row.size() + 1);
    row.insert(row.begin() + static_cast<std::ptrdiff_t>(place),
               rows_term(part, !is_series, std::mt19937(shape()), choices));
  }
  while (row.size() > 1) {
    const auto left = row.begin() + static_cast<std::ptrdiff_t>(choices.below(row.size() - 1));
    *left = concat(is_series ? "series(" : "parallel(", left[0], ", ", left[1], ')');
    row.erase(left + 1);
  }
  return row[0];
}

TEST(Proving, RegroupsRowsInFewStepsAPart) {
  for_all(150, [](Choices& choices) {
    const std::size_t size = 80 + choices.below(200);
    const std::mt19937 shape(choices.below(1000));
    const std::string equation =
        rows_term(size, true, shape, choices) + " = " + rows_term(size, true, shape, choices);
    const nlohmann::json certificate =
        nlohmann::json::parse(ask("prove", equation, {{"format", "json"}}).output);
    require(certificate["left"].size() + certificate["right"].size() <= 20 * size, equation);
    proof_length(equation);
  });
}

TEST(Proving, RegroupsALongSeriesInLinearMemory) {
  constexpr std::size_t size = 20'000;
  const std::string part = "parallel(x, act(p))";
  const std::string equation =
      concat(repeated("series(", size), part, repeated(concat(", ", part, ')'), size), " = series(",
             repeated(part + ", ", size), part, ')');
  const Reply proof = ask("prove", equation, {{"format", "json"}}, {600, 256});
  ASSERT_EQ(proof.status, Status::holds) << proof.output;
  EXPECT_EQ(ask("verify", proof.output, {{"goal", equation}}, {600, 256}).status, Status::holds);
}

TEST(Proving, GivesTheSameProofEveryTime) {
  const std::string equation =
      "series(parallel(x, y), series(z, stop)) = series(series(parallel(y, x), stop), z)";
  EXPECT_EQ(run_forkwait({"prove", equation}).output, ask("prove", equation).output);
}

TEST(Proving, InTheTheoryOfPosets) {
  EXPECT_EQ(proof_length("node(σ, a, b. x(b)) = node(σ, a, b. x(a + b))", "posets"), 1);
  EXPECT_EQ(ask("prove", "act(p) = act(p)", {{"theory", "posets"}}).status, Status::bad_input);
  for_all(150, [](Choices& choices) {
    std::vector<std::vector<std::size_t>> parents(1 + choices.below(25));
    for (std::size_t task = 1; task < parents.size(); ++task) {
      for (std::size_t count = choices.below(3); count > 0; --count)
        parents[task].push_back(choices.below(task));
    }
    // The closed normal form, as nodes.
    const std::string term = model::tasks_term(parents);
    std::string nodes;
    model::Term rest = model::parse(ask("normalize", term).output);
    for (; rest.is(model::Term::Op::fork); rest = model::Term(rest.parts[0])) {
      nodes += "node(p, 0";
      for (const std::string& id : rest.parts[1].slots[0]) nodes += " + " + id;
      nodes += ", " + rest.name + ". ";
    }
    proof_length(term + " = " + nodes + "end" + repeated(")", parents.size()), "posets");
  });
}

// A run of threads, each waiting for the one before and for `ids`, around `inside`.
std::string run_of(std::size_t count, std::string_view prefix, std::string_view ids,
                   std::string_view inside) {
  std::string text;
  for (std::size_t task = 0; task < count; ++task) {
    text += concat("node(p, ", task % 3 == 0 ? std::string(ids) : concat(prefix, task - 1), ", ", prefix,
                   task, ". ");
  }
  return concat(text, inside, repeated(")", count));
}

TEST(Proving, ALocalChangeInALargeTermCostsNoMore) {
  for (const auto& [left, right, steps] : laws) {
    const auto in_context = [](const char* part) {
      return run_of(2000, "s", "a", concat("fork(e. ", run_of(2000, "t", "e", "end"), ", ", part, ")"));
    };
    EXPECT_EQ(proof_length(in_context(left) + " = " + in_context(right)), steps) << left;
  }
}

TEST(Proving, AChangeAboveALargeSubtermCostsNoMore) {
  const auto length =
      [](std::size_t half,
         const std::function<std::string(const std::function<std::string(const char*)>&, bool)>& change) {
        const auto rest = [&](const char* ids) { return run_of(half, "t", concat("s7 + ", ids), "end"); };
        return proof_length(run_of(half, "s", "0", change(rest, false)) + " = " +
                            run_of(half, "s", "0", change(rest, true)));
      };
  EXPECT_EQ(length(50'000,
                   [](const auto& rest, bool after) {
                     return after ? "node(r, s1, d. node(q, 0, c. " + rest("c") + "))"
                                  : "node(q, 0, c. node(r, s1, d. " + rest("c") + "))";
                   }),
            1);
  EXPECT_EQ(length(2000,
                   [](const auto& rest, bool after) {
                     return "node(q, 0, c. node(q, 0, d. " + rest(after ? "c" : "d") + "))";
                   }),
            1);
  EXPECT_EQ(length(2000,
                   [](const auto& rest, bool after) {
                     return after ? rest("s1") : "fork(c. " + rest("c") + ", wait(s1, stop))";
                   }),
            1);
  EXPECT_EQ(
      length(2000, [](const auto& rest, bool after) { return "wait(s1, " + rest(after ? "s1" : "0") + ")"; }),
      1);
  EXPECT_EQ(length(2000, [](const auto& rest,
                            bool after) { return "node(q, s1, c. " + rest(after ? "c + s1" : "c") + ")"; }),
            5);
}

TEST(Proving, ManyLocalChangesAddUp) {
  const auto with_children = [](const char* child) {
    return repeated("fork(a. ", 500) + "stop" + repeated(concat(", ", child, ")"), 500);
  };
  EXPECT_EQ(proof_length(with_children("parallel(x, y)") + " = " + with_children("parallel(y, x)")), 500);
}

}  // namespace
}  // namespace forkwait::test
