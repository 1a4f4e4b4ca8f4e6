#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "proofs/kernel/id_sets.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string certificate(const std::string& goal, const std::string& steps,
                        const std::string& theory = "threads") {
  return R"({"format": "forkwait-proof", "version": 1, "theory": ")" + theory + R"(", "goal": ")" + goal +
         R"(", "left": [)" + steps + R"(], "right": []})";
}

// One step on the left side. `misfit` is a part of the rejection, or empty if the step proves the goal.
struct Case {
  const char* rule;
  const char* fields;
  const char* goal;
  const char* misfit = "";
};

void expect_cases(std::initializer_list<Case> cases, const std::string& theory = "threads") {
  for (const auto& [rule, fields, goal, misfit] : cases) {
    const Reply reply =
        ask("verify", certificate(goal, std::string(R"({"rule": ")") + rule + "\", " + fields + "}", theory));
    EXPECT_EQ(reply.status, *misfit == '\0' ? Status::holds : Status::fails)
        << goal << '\n'
        << reply.output << messages_of(reply);
    EXPECT_THAT(reply.output, HasSubstr(misfit)) << goal;
  }
}

constexpr const char* top = R"("at": 0)";
constexpr const char* back = R"("at": 0, "reverse": true)";
constexpr const char* apart = "do not end in the same term";

TEST(Kernel, WaitZero) {
  expect_cases({{"wait-zero", top, "wait(0, x) = x"},
                {"wait-zero", top, "wait(0 + 0, x) = x"},
                {"wait-zero", back, "x = wait(0, x)"},
                {"wait-zero", R"("at": 2)", "fork(a. x(a), wait(0, y)) = fork(b. x(b), y)"},
                {"wait-zero", top, "wait(a, x) = x",
                 "step 1 on the left, wait-zero at 0, does not apply: the wait's ids are not 0"},
                {"wait-zero", top, "x(0) = x(0)", "not a wait"},
                {"wait-zero", back, "x = wait(a, x)", apart}});
}

TEST(Kernel, WaitJoin) {
  expect_cases({{"wait-join", top, "wait(a, wait(b + a, x)) = wait(b + a + b, x)"},
                {"wait-join", top, "wait(a, wait(b, x)) = wait(a, x)", apart},
                {"wait-join", top, "wait(a, x(b)) = wait(a + b, x(b))", "body is not a wait"},
                {"wait-join", top, "fork(c. wait(a, x), y) = x", "not a wait"},
                {"wait-join", back, "wait(a + b, x) = wait(a, wait(b, x))", "cannot be reversed"}});
}

TEST(Kernel, WaitClosed) {
  expect_cases(
      {{"wait-closed", top,
        "wait(a, fork(c. x(b, c), wait(0, y))) = wait(a, fork(c. x(a + b, a + c), wait(a, y)))"},
       {"wait-closed", R"("at": 0, "slots": [2, 0])",
        "wait(a, fork(c. x(b, c), wait(0, y))) = wait(a, fork(c. x(a + b, c), wait(a, y)))"},
       {"wait-closed", R"("at": 0, "slots": [])", "wait(a, x(0)) = wait(a, x(0))"},
       {"wait-closed", R"("at": 0, "slots": [1])", "wait(a, x(0)) = wait(a, x(0))", "no such slot"},
       {"wait-closed", R"("at": 1)", "fork(c. wait(a, x(0)), x(0)) = fork(c. wait(a, x(a)), x(a))", apart},
       {"wait-closed", top, "wait(a, fork(a. x(0), y)) = wait(a, fork(a. x(a), y))", apart},
       {"wait-closed", top, "x(a) = x(a)", "not a wait"},
       {"wait-closed", back, "wait(a, x(a)) = wait(a, x(0))", "cannot be reversed"}});
}

TEST(Kernel, WaitFork) {
  expect_cases(
      {{"wait-fork", top, "wait(b, fork(a. x(a), y)) = fork(a. wait(b, x(a)), wait(b, y))"},
       {"wait-fork", back, "fork(a. wait(b + c, x(a)), wait(c + b, y)) = wait(b + c, fork(a. x(a), y))"},
       {"wait-fork", top, "wait(a, fork(a. x(a), y)) = fork(c. wait(a, x(c)), wait(a, y))"},
       {"wait-fork", top, "wait(a, fork(a. x(a), y)) = fork(a. wait(a, x(a)), wait(a, y))", apart},
       {"wait-fork", back, "fork(a. wait(a, x), wait(a, y)) = wait(a, fork(a. x, y))", "different ids"},
       {"wait-fork", back, "fork(a. wait(b + c, x), wait(b, y)) = wait(b, fork(a. x, y))", "different ids"},
       {"wait-fork", back, "fork(a. wait(0, x), y) = wait(0, fork(a. x, y))", "do not both wait"},
       {"wait-fork", back, "wait(a, x) = x", "not a fork"},
       {"wait-fork", top, "wait(a, x) = x", "body is not a fork"}});
}

TEST(Kernel, ForkComm) {
  expect_cases(
      {{"fork-comm", top, "fork(a. fork(b. x(a, b), y), z) = fork(b. fork(a. x(a, b), z), y)"},
       {"fork-comm", R"("at": 0, "times": 2)",
        "fork(a. fork(b. fork(c. w(a), x), y), z) = fork(b. fork(c. fork(a. w(a), z), x), y)"},
       {"fork-comm", top, "fork(a. fork(b. x, y), z(b)) = fork(c. fork(a. x, z(b)), y)"},
       {"fork-comm", top, "fork(a. fork(b. x, y), z(b)) = fork(b. fork(a. x, z(b)), y)", apart},
       {"fork-comm", top, "fork(a. fork(b. x(a, b), y), z) = fork(b. fork(a. x(b, a), z), y)", apart},
       {"fork-comm", top, "fork(a. fork(b. x, fork(c. stop, y(a))), z) = x", "uses the outer child's id"},
       {"fork-comm", R"("at": 0, "times": 2)", "fork(a. fork(b. fork(c. w, wait(a, x)), y), z) = x",
        "at 1, does not apply"},
       {"fork-comm", R"("at": 0, "times": 4000000000)", "fork(a. fork(b. x, y), z) = x",
        "parent is not a fork"},
       {"fork-comm", back, "fork(a. fork(b. x, y), z) = fork(b. fork(a. x, z), y)", "cannot be reversed"}});
}

TEST(Kernel, ForkAssoc) {
  expect_cases(
      {{"fork-assoc", top, "fork(a. x(a), fork(b. y(b), z)) = fork(b. fork(a. x(a), y(b)), z)"},
       {"fork-assoc", back, "fork(b. fork(a. x(a), y(b)), z) = fork(a. x(a), fork(b. y(b), z))"},
       {"fork-assoc", top, "fork(a. x(b), fork(b. y(b), z)) = fork(b. fork(a. x(b), y(b)), z)", apart},
       {"fork-assoc", back, "fork(b. fork(a. x(b), y(b)), z) = fork(a. x(b), fork(b. y(b), z))",
        "uses the outer child's id"},
       {"fork-assoc", top, "fork(a. fork(b. x, y), z) = x", "child is not a fork"},
       {"fork-assoc", back, "fork(a. x, fork(b. y, z)) = x", "parent is not a fork"}});
}

TEST(Kernel, ChildMain) {
  expect_cases({{"child-main", top, "fork(a. wait(a, stop), x) = x"},
                {"child-main", back, "x(a) = fork(a. wait(a, stop), x(a))"},
                {"child-main", top, "fork(a. wait(a + b, stop), x) = x", "child alone"},
                {"child-main", top, "fork(a. wait(b, stop), x) = x", "child alone"},
                {"child-main", top, "fork(a. wait(0, stop), x) = x", "child alone"},
                {"child-main", top, "fork(a. stop, x) = x", "not a wait followed by stop"},
                {"child-main", top, "fork(a. wait(a, y), x) = x", "not a wait followed by stop"}});
}

TEST(Kernel, ForkSub) {
  expect_cases({{"fork-sub", top, "fork(a. x(a + c, c), wait(b + d, stop)) = x(b + c + d, c)"},
                {"fork-sub", top, "fork(a. x(a), wait(a, stop)) = x(a)"},
                {"fork-sub", top, "fork(a. fork(b. x(a), y), wait(b, stop)) = fork(c. x(b), y)"},
                {"fork-sub", top, "fork(a. fork(b. x(a), y), wait(b, stop)) = fork(b. x(b), y)", apart},
                {"fork-sub", top, "fork(a. x(a), stop) = x(0)", "not a wait followed by stop"},
                {"fork-sub", top, "fork(a. x(a), wait(b, act(p))) = x(b)", "not a wait followed by stop"},
                {"fork-sub", back, "x(b) = fork(a. x(a), wait(b, stop))", "cannot be reversed"}});
}

TEST(Kernel, TheTheoryOfPosets) {
  expect_cases(
      {{"node-comm", top, "node(p, u, a. node(q, v, b. x(a, b))) = node(q, v, b. node(p, u, a. x(a, b)))"},
       {"node-trans", R"("at": 1)",
        "node(r, 0, u. node(p, u, a. node(q, a, b. x(a, b)))) = "
        "node(r, 0, u. node(p, u, a. node(q, u + a, b. x(u + a, b))))"},
       {"node-comm", top, "node(p, 0, a. node(q, a, b. end)) = end", "uses the outer child's id"},
       {"node-trans", R"("at": 1)", "node(p, 0, a. end) = end", "not a node"},
       {"node-trans", R"("at": 2)", "node(p, 0, a. end) = end", "not a node"},
       {"wait-zero", back, "end = end", "not one of this theory"}},
      "posets");
  expect_cases({{"node-trans", top, "fork(b. x(b), wait(a, act(p))) = fork(b. x(a + b), wait(a, act(p)))",
                 "not one of this theory"}});
}

TEST(Kernel, FindsEveryUseOfAnIdThatAStepHasCopied) {
  const auto status_of = [](const char* copying, const char* term, const char* result) {
    const std::string steps =
        std::string(R"({"at": 1, "rule": ")") + copying + R"("}, {"at": 0, "rule": "fork-sub"})";
    return ask("verify", certificate(std::string("fork(a. ") + term + ", wait(b, stop)) = " + result, steps))
        .status;
  };
  EXPECT_EQ(status_of("wait-closed", "wait(a, x(0))", "wait(b, x(b))"), Status::holds);
  EXPECT_EQ(status_of("wait-fork", "wait(a, fork(c. y, y))", "fork(c. wait(b, y), wait(b, y))"),
            Status::holds);
  EXPECT_EQ(status_of("fork-sub", "fork(c. x(c, c), wait(a, stop))", "x(b, b)"), Status::holds);
  const std::string closing = R"({"at": 1, "rule": "node-trans"}, {"at": 0, "rule": "node-trans"})";
  EXPECT_EQ(
      ask("verify",
          certificate("node(p, u, a. node(q, a, b. x(b))) = node(p, u, a. node(q, u + a, b. x(u + a + b)))",
                      closing, "posets"))
          .status,
      Status::holds);
}

TEST(Kernel, IdSetsAreSets) {
  for_all(300, [](Choices& choices) {
    core::Budget budget;
    core::IdSets sets(budget);
    std::vector<std::set<core::Id>> expected;
    const auto any_id = [&] { return static_cast<core::Id>(choices.below(12)); };
    for (int step = 0; step < 60; ++step) {
      const std::array ids{any_id(), any_id(), any_id()};
      sets.add(ids);
      expected.emplace_back(ids.begin(), ids.end());
      const std::size_t one = choices.below(expected.size());
      const std::size_t other = choices.below(expected.size());
      const auto slot = static_cast<core::Slot>(one);
      const std::size_t size = expected[one].size();
      expected[one].merge(std::set(expected[other]));
      require(sets.unite(slot, static_cast<core::Slot>(other)) == (expected[one].size() > size), "unite");
      sets.remove(slot, ids[0]);
      expected[one].erase(ids[0]);
      require(std::ranges::equal(sets.members(slot), expected[one]), "members");
      require(sets.contains(slot, ids[1]) == expected[one].contains(ids[1]), "contains");
      const core::Slot again = sets.add(sets.members(slot));
      expected.push_back(expected[one]);
      require(std::ranges::equal(sets[slot], sets[again]), "one set has one form");
    }
  });
}

TEST(Kernel, PositionsAndRepeats) {
  expect_cases({{"wait-zero", R"("at": 2)", "wait(0, x) = x", "no such position"},
                {"wait-zero", R"("at": 4294967295)", "wait(0, x) = x", "no such position"},
                {"wait-zero", R"("at": 0, "times": 2)", "wait(0, wait(0, x)) = x", "cannot be repeated"}});
}

TEST(Kernel, SidesMustMeetExactly) {
  for (const char* goal : {"x = y", "act(x) = x", "x(a, b) = x(b, a)", "x(a + b, 0) = x(a, b)",
                           "fork(a. x(a), y) = fork(b. x(a), y)",
                           "fork(a. fork(b. x(a), y), y) = fork(a. fork(b. x(b), y), y)"}) {
    EXPECT_EQ(ask("verify", certificate(goal, "")).status, Status::fails) << goal;
  }
}

TEST(Verify, RefusesWhatIsNoCertificate) {
  const std::string goal = "wait(0, x) = x";
  for (const auto& [text, message] : std::initializer_list<std::pair<std::string, const char*>>{
           {"", "not JSON"},
           {"[1,\n 2", "2:3: error: this is not JSON"},
           {repeated("[", 1'000'000) + repeated("]", 1'000'000), "expected an object"},
           {R"({"format": "forkwait-proof", "version": 2})", "1:41: error: this release reads version 1"},
           {certificate(goal, "", "monoids"), "the theory must be"},
           {certificate(goal, R"({"rule": "magic", "at": 0})"), "there is no rule 'magic'"},
           {certificate(goal, R"({"rule": "wait-zero"})"), "\"at\" is missing"},
           {certificate(goal, R"({"rule": "wait-zero", "at": -1})"), "a position must be"},
           {certificate(goal, R"({"rule": "wait-zero", "at": 4294967296})"), "a position must be"},
           {certificate(goal, R"({"rule": "wait-zero", "at": 0, "at": 1})"), "given twice"},
           {certificate(goal, R"({"rule": "wait-zero", "at": 0, "reverse": "yes"})"), "true or false"},
           {certificate(goal, R"({"rule": "wait-zero", "at": 0, "revers": true})"), "unknown key"},
           {certificate(goal, R"({"rule": "fork-comm", "at": 0, "times": 1e30})"), "\"times\" must be"},
           {certificate(goal, R"({"rule": "fork-comm", "at": 0, "times": 0})"), "at least 1"},
           {certificate("x != x", ""), "one equation"},
           {certificate("x = x = y", ""), "one equation"},
           {certificate("series(x, y) = series(x, y)", ""), "core syntax"},
           {certificate("act(p) = act(p)", "", "posets"), "node, end and variables"},
           {certificate("|- x = x", ""), "in the goal, at 1:4: the variable 'x' is not declared"}}) {
    const Reply reply = ask("verify", text);
    EXPECT_EQ(reply.status, Status::bad_input) << message;
    EXPECT_THAT(messages_of(reply), HasSubstr(message));
  }
}

TEST(Verify, FrozenCertificatesStayValid) {
  for (const auto& [file, steps] :
       {std::pair{"proof-v1.json", 5}, {"proof-v1-chain.json", 2}, {"proof-v1-posets.json", 3}}) {
    const json result = json::parse(
        ask("verify", read_file(source_path("tests/frozen") / file), {{"format", "json"}}).output);
    EXPECT_EQ(result["valid"], true) << file;
    EXPECT_EQ(result["steps"], steps);
  }
}

TEST(Verify, ConfirmsTheGoal) {
  const std::string proof = read_file(source_path("tests/frozen/proof-v1.json"));
  const auto status = [](const std::string& text, const char* goal) {
    return ask("verify", text, {{"goal", goal}}).status;
  };
  EXPECT_EQ(status(proof, "node(p, a, c. x(c)) = node(p, a, d. x(d + a))"), Status::holds);
  EXPECT_EQ(status(proof, "node(p, a, c. x(c + a)) = node(p, a, d. x(d))"), Status::holds);
  EXPECT_EQ(status(proof, "node(q, a, c. x(c)) = node(q, a, d. x(d + a))"), Status::fails);
  EXPECT_EQ(status(proof, "node(p, a, c. x(c)) = node(p, a, d. x(a))"), Status::fails);
  EXPECT_EQ(status(proof, "x ="), Status::bad_input);
  const std::string chain = read_file(source_path("tests/frozen/proof-v1-chain.json"));
  EXPECT_EQ(status(chain, "wait(a, wait(0, x(0, 0))) = wait(a, x(0, 0)) = wait(a, x(0, a))"), Status::holds);
  EXPECT_EQ(status(chain, "wait(a, wait(0, x(0, 0))) = stop = wait(a, x(0, a))"), Status::fails);
}

void damage(json& steps, Choices& choices) {
  const std::vector<std::string> rules{"wait-zero", "wait-join",  "wait-closed", "wait-fork",
                                       "fork-comm", "fork-assoc", "child-main",  "fork-sub"};
  const auto at = static_cast<std::ptrdiff_t>(choices.below(steps.size() + 1));
  if (at == std::ssize(steps) || choices.one_in(3)) {
    steps.insert(
        steps.begin() + at,
        json{{"rule", choices.among(rules)}, {"at", choices.below(8)}, {"reverse", choices.one_in(4)}});
  } else if (choices.one_in(3)) {
    steps.erase(steps.begin() + at);
  } else {
    steps.begin()[at].update(choices.among<json>(
        {{{"at", choices.below(12)}}, {{"reverse", true}}, {{"rule", choices.among(rules)}}}));
  }
}

TEST(Kernel, AcceptsNoDamagedCertificateOfAFalseGoal) {
  int false_goals = 0;
  for_all(500, [&](Choices& choices) {
    model::Generator generator(choices);
    const model::Term left = generator.term(2 + choices.below(12));
    const model::Term right = generator.rewritten(left, choices.below(4));
    const json proof = json::parse(ask("prove", model::equation(left, right), {{"format", "json"}}).output);
    for (int attempt = 0; attempt < 20; ++attempt) {
      const model::Term wrong = generator.near_miss(right);
      if (model::equal(left, wrong)) continue;
      ++false_goals;
      json damaged = proof;
      damaged["goal"] = model::equation(left, wrong);
      for (std::size_t count = choices.below(3); count > 0; --count)
        damage(damaged[choices.one_in(2) ? "left" : "right"], choices);
      require(ask("verify", damaged.dump()).status != Status::holds, damaged.dump());
    }
  });
  EXPECT_GT(false_goals, 5000);
}

}  // namespace
}  // namespace forkwait::test
