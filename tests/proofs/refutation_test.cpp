#include "tests/model/refutation.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "forkwait/forkwait.hpp"
#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

json refutation_of(const std::string& goal) {
  const Reply reply = ask("prove", goal, {{"format", "json"}});
  require(reply.status == Status::holds, goal + ": " + reply.output + messages_of(reply));
  return json::parse(reply.output);
}

Reply verified(const json& refutation, Options options = {}) {
  return ask("verify", refutation.dump(), std::move(options));
}

json frozen() { return json::parse(read_file(source_path("tests/frozen/refutation-v1.json"))); }

std::string hard_goal(const model::Graph& left, const model::Graph& right) {
  return to_term(left) + " != " + to_term(right);
}

TEST(Refute, ShowsEveryDifferenceOfRandomTerms) {
  int refuted = 0;
  for_all(1000, [&](Choices& choices) {
    const auto [left, right] = model::Generator(choices).close_pair(36);
    const std::string goal = model::judgement(left) + " != " + to_text(right);
    const bool equal = model::equal(left, right);
    require(ask("prove", goal).status == (equal ? Status::fails : Status::holds), goal);
    if (equal) return;
    ++refuted;
    require(verified(refutation_of(goal), {{"goal", goal}}).status == Status::holds, goal);
  });
  EXPECT_GT(refuted, 200);
}

TEST(Refute, NeedsFewCasesOnSymmetricGraphs) {
  using model::cfi_graph;
  for (const std::string& goal : {hard_goal(model::rook_graph(), model::shrikhande_graph()),
                                  hard_goal(cfi_graph(10, false), cfi_graph(10, true)),
                                  hard_goal(model::cycles({3000}), model::cycles({1500, 1500}))}) {
    const json refutation = refutation_of(goal);
    EXPECT_THAT(refutation["cases"].size(), testing::AllOf(testing::Gt(1), testing::Lt(30)));
    EXPECT_EQ(verified(refutation, {{"goal", goal}}).status, Status::holds);
  }
}

TEST(Refute, CountsCopiesWithoutTryingEveryOrder) {
  const auto copies = [](int rooks, int others) {
    model::Graph graph;
    for (int k = 0; k < rooks + others; ++k)
      graph = beside(std::move(graph), k < rooks ? model::rook_graph() : model::shrikhande_graph());
    return shuffled(graph, 1);
  };
  EXPECT_LT(refutation_of(hard_goal(copies(40, 40), copies(41, 39)))["cases"].size(), 1000);
}

// Here a walk that flips edges often shuts itself in, so some symmetries take a whole search to find.
TEST(Refute, FindsTheSymmetriesOfAParityPuzzleOnATorus) {
  constexpr std::size_t width = 9;
  const auto puzzle = [](int twist) {
    std::vector<std::vector<std::size_t>> parents(4 * width * width);
    for (std::size_t at = 0; at < width * width; ++at) {
      const std::array edges{2 * at, 2 * at + 1, 2 * ((at + width) % (width * width)),
                             2 * (at - at % width + (at + 1) % width) + 1};
      for (unsigned bits = 0; bits < 16; ++bits) {
        if (std::popcount(bits) % 2 != (at == 0 ? twist : 0)) continue;
        parents.emplace_back();
        for (std::size_t k = 0; k < 4; ++k) parents.back().push_back(2 * edges.at(k) + ((bits >> k) & 1U));
      }
    }
    return model::tasks_term(parents);
  };
  EXPECT_LT(refutation_of(puzzle(0) + " != " + puzzle(1))["cases"].size(), 1000);
}

TEST(Refute, ChoosesItsThreadOnTheSideWithFewerSymmetries) {
  constexpr std::size_t size = 2000;
  model::Graph ring = model::cycles({size});
  for (std::size_t at = 0; at < size; ++at) ring.edges.emplace_back(at, (at + 2) % size);
  model::Graph flawed = ring;
  std::swap(flawed.edges[0].second, flawed.edges[7].second);
  EXPECT_EQ(refutation_of(hard_goal(ring, flawed))["cases"][0]["side"], "right");
  EXPECT_EQ(refutation_of(hard_goal(flawed, ring))["cases"][0]["side"], "left");
}

TEST(Refute, LeavesOutWhatDoesNotMatter) {
  const std::string same = to_term(model::cycles({3, 4, 5}));
  const auto beside_same = [&](const model::Graph& graph) {
    return "parallel(series(act(r), " + same + "), " + to_term(graph) + ")";
  };
  EXPECT_EQ(
      refutation_of(beside_same(model::cycles({20})) + " != " + beside_same(model::cycles({10, 10})))["cases"]
          .size(),
      2);
}

TEST(Refute, GivesTheLocalReasonOrElseTheCases) {
  EXPECT_EQ(ask("prove", "wait(a, x) != x").output,
            "different: x waits for a on the left, but not on the right\n# 1 case, checked by the kernel\n");
  const std::string goal = hard_goal(model::cycles({6}), model::cycles({3, 3}));
  EXPECT_THAT(
      ask("prove", goal).output,
      testing::ContainsRegex("\nleft t[0-9]+, which does act\\(p\\), must be right t[0-9]+, up to symmetry\n"
                             "  if left t[0-9]+ is right t[0-9]+: the (left|right) has [0-9] threads? placed "
                             "like its t[0-9]+, but"));
}

TEST(Refute, CutsALongTextShortUnlessFull) {
  const std::string goal = hard_goal(model::cfi_graph(80, false), model::cfi_graph(80, true));
  const auto lines = [](const Reply& reply) {
    return static_cast<std::size_t>(std::ranges::count(reply.output, '\n'));
  };
  EXPECT_THAT(ask("prove", goal).output, HasSubstr("--full shows all"));
  EXPECT_EQ(lines(ask("prove", goal, {{"full", "true"}})), refutation_of(goal)["cases"].size() + 2);
}

TEST(Refute, SaysSoIfTheSidesAreEqual) {
  const Reply reply = ask("prove", "x != wait(0, x)", {{"format", "json"}});
  EXPECT_EQ(reply.status, Status::fails);
  EXPECT_EQ(json::parse(reply.output)["verdict"], "equal");
  EXPECT_EQ(ask("prove", "x != y", {{"format", "coq"}}).status, Status::bad_input);
}

TEST(Refute, ServesCheckAndTheLibrary) {
  EXPECT_THAT(ask("check", "x != y\nx != x\n", {{"prove", "true"}}).output,
              testing::AllOf(HasSubstr(":1: different, proved in 1 case"), HasSubstr("but are equal")));
  EXPECT_THAT(ask("check", "act_p() != act_q()\n", {{"prove", "true"}, {"programs", "true"}}).output,
              HasSubstr("different, proved in 1 case\n"));
  const std::string goal = hard_goal(model::rook_graph(), model::shrikhande_graph());
  const Proof proof = prove(goal);
  EXPECT_EQ(proof.verdict, Verdict::different);
  EXPECT_EQ(proof.calculation, ask("prove", goal).output);
  const Verification verification = verify(proof.certificate, goal);
  EXPECT_TRUE(verification.valid);
  EXPECT_EQ(verification.steps, proof.steps);
  EXPECT_EQ(prove("x = y").certificate, "");
}

TEST(VerifyRefutation, AcceptsTheFrozenSample) {
  const json result = json::parse(verified(frozen(), {{"format", "json"}}).output);
  EXPECT_EQ(result["valid"], true);
  EXPECT_EQ(result["steps"], frozen()["cases"].size());
}

TEST(VerifyRefutation, ConfirmsTheGoal) {
  const json refutation = refutation_of("series(x, y) != x");
  const auto status = [&](const char* goal) { return verified(refutation, {{"goal", goal}}).status; };
  EXPECT_EQ(status("x != fork(b. wait(b, y), x)"), Status::holds);
  EXPECT_EQ(status("series(y, x) != x"), Status::fails);
  EXPECT_EQ(status("series(x, y) = x"), Status::bad_input);
}

TEST(VerifyRefutation, SaysWhatIsWrong) {
  const auto outcome = [](const char* pointer, const json& value) {
    json refutation = frozen();
    refutation[json::json_pointer(pointer)] = value;
    const Reply reply = verified(refutation);
    return std::to_string(static_cast<int>(reply.status)) + " " + reply.output + messages_of(reply);
  };
  using testing::MatchesRegex;
  EXPECT_THAT(outcome("/cases", json::parse("[null]")),
              HasSubstr("1 invalid: in case 1, refinement is balanced"));
  EXPECT_THAT(outcome("/cases", json::array()), HasSubstr("1 invalid: the list of cases ends too soon"));
  EXPECT_THAT(outcome("/cases/-", nullptr), MatchesRegex("1 invalid: case . belongs to no try.*"));
  EXPECT_THAT(outcome("/cases/0/thread", 4294967295U), HasSubstr("1 invalid: there is no thread 4294967295"));
  EXPECT_THAT(outcome("/symmetries", nullptr),
              MatchesRegex("1 invalid: case . leaves a possible partner untried.*"));
  EXPECT_THAT(outcome("/symmetries/left/0", json::parse("[[0, 1]]")),
              HasSubstr("1 invalid: symmetry 1 on the left is no"));
  EXPECT_THAT(outcome("/symmetries/left/0", json::parse("[[0, 1, 2]]")),
              MatchesRegex("2 .*:1:[0-9]+: error: a move must.*"));
  EXPECT_THAT(outcome("/cases/0/side", "up"), MatchesRegex("2 .*the side must be.*"));
  EXPECT_THAT(outcome("/version", 2), MatchesRegex("2 .*version 1.*"));
  for (const char* goal : {"x = y", "series(x, y) != x", "x !="})
    EXPECT_THAT(outcome("/goal", goal), testing::StartsWith("2 "));
}

void damage(json& refutation, std::size_t threads, Choices& choices) {
  const auto thread = [&] { return choices.below(threads + 1); };
  json& cases = refutation["cases"];
  json& symmetries = refutation["symmetries"][choices.one_in(4) ? "left" : "right"];
  const std::size_t at = choices.below(cases.size());
  const auto after = cases.begin() + static_cast<std::ptrdiff_t>(at) + 1;
  const std::size_t kind = choices.below(5);
  if (kind == 0 && !symmetries.empty()) {
    symmetries.erase(choices.below(symmetries.size()));
  } else if (kind <= 1) {
    const std::size_t one = thread();
    const std::size_t other = thread();
    symmetries.push_back(
        json::array({json::array({one, other}), json::array({other, choices.one_in(4) ? thread() : one})}));
  } else if (cases[at].is_null()) {
    cases[at] = {{"side", choices.one_in(2) ? "left" : "right"},
                 {"thread", thread()},
                 {"tries", json::array({thread()})}};
    cases.insert(after, nullptr);
  } else if (json& tries = cases[at]["tries"]; kind == 2 && !tries.empty() && after != cases.end()) {
    tries.erase(0);
    cases.erase(after);
  } else {
    (kind == 3 || tries.empty() ? cases[at]["thread"] : tries[choices.below(tries.size())]) = thread();
  }
}

TEST(VerifyRefutation, AgreesWithTheModelOnDamagedOnesAndAcceptsNoneForATrueGoal) {
  std::array<int, 2> outcomes{};
  for_all(400, [&](Choices& choices) {
    const auto [left, right] = model::random_lifts(choices, choices.one_in(2));
    if (left.size() > 40 || bliss_finds_isomorphic(left, right)) return;
    const json found = refutation_of(to_term(left) + " != " + to_term(right));
    require(refutes(found, left, right), found.dump());
    for (int round = 0; round < 6; ++round) {
      json refutation = found;
      for (std::size_t count = std::min(round, 2); count > 0; --count)
        damage(refutation, left.size(), choices);
      const bool valid = refutes(refutation, left, right);
      ++outcomes.at(valid ? 1 : 0);
      require(verified(refutation).status == (valid ? Status::holds : Status::fails), refutation.dump());
      // The symmetries of the side that stays are still right.
      const model::Tasks& kept = round % 3 == 2 ? left : right;
      refutation["goal"] = to_term(round % 3 == 2 ? kept : reordered(kept, choices)) + " != " + to_term(kept);
      require(verified(refutation).status == Status::fails, refutation.dump());
    }
  });
  EXPECT_THAT(outcomes, testing::Each(testing::Gt(150)));
}

// Each try is right, and takes a long refinement.
TEST(VerifyRefutation, AnAbsurdOneMeetsTheBudget) {
  json refutation = refutation_of(hard_goal(model::cycles({4000}), model::cycles({2000, 2000})));
  json& tries = refutation["cases"][0]["tries"];
  tries = std::vector<int>(200'000, tries[0].get<int>());
  refutation["cases"].insert(refutation["cases"].end(), 199'999, nullptr);
  const Reply reply = ask("verify", refutation.dump(), {}, {.seconds = 0.5});
  EXPECT_EQ(reply.status, Status::limit_reached);
}

}  // namespace
}  // namespace forkwait::test
