#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/model/graphs.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using nlohmann::json;
using Parents = std::vector<std::vector<std::size_t>>;

json classes_of(const std::string& terms) {
  return json::parse(ask("classes", terms, {{"format", "json"}}).output).at("classes");
}

TEST(Classes, GroupsTermsWhateverTheirContexts) {
  const std::string terms =
      "def twice(| k:0) := series(k, k)\nx\n- | - |- act(x)\nx:0, y:1 | a |- wait(0, x)\ntwice(x) # "
      "comment\nseries(x,\n  x)\nwait(a, x)\nwait(b, x)\nx(0)";
  EXPECT_EQ(classes_of(terms), json::parse("[[0, 2], [1], [3, 4], [5], [6], [7]]"));
  EXPECT_EQ(ask("classes", "x\ny\nx").output,
            "terms 0, 2 (lines 1, 3)\nterm 1 (line 2)\n3 terms in 2 classes\n");
  EXPECT_THAT(messages_of(ask("classes", "x\nx = y")), testing::HasSubstr("test:2:3: error"));
  EXPECT_EQ(ask("classes", "# nothing").status, Status::bad_input);
}

// Each new point goes above a set of earlier ones that is closed downwards.
std::vector<Parents> with_another_point(const std::vector<Parents>& posets) {
  std::vector<Parents> larger;
  for (const Parents& poset : posets) {
    for (std::size_t bits = 0; bits < std::size_t{1} << poset.size(); ++bits) {
      std::vector<std::size_t> below;
      for (std::size_t point = 0; point < poset.size(); ++point) {
        if (((bits >> point) & 1U) != 0) below.push_back(point);
      }
      if (!std::ranges::all_of(below,
                               [&](std::size_t point) { return std::ranges::includes(below, poset[point]); }))
        continue;
      larger.push_back(poset);
      larger.back().push_back(below);
    }
  }
  return larger;
}

TEST(Classes, CountThePosets) {
  std::vector<Parents> posets(1);
  for (const std::size_t expected : {1U, 2U, 5U, 16U, 63U, 318U, 2045U}) {  // OEIS A000112
    posets = with_another_point(posets);
    std::string terms;
    for (const Parents& poset : posets) terms += model::tasks_term(poset) + '\n';
    EXPECT_EQ(classes_of(terms).size(), expected);
  }
  EXPECT_EQ(posets.size(), 96428);  // OEIS A006455
}

TEST(Classes, CountTheSeriesParallelPosets) {
  std::vector<std::vector<std::string>> by_size{{}, {"act(p)"}};
  for (const std::size_t expected : {1U, 2U, 5U, 15U, 48U, 167U, 602U}) {  // OEIS A003430
    std::string terms;
    for (const std::string& term : by_size.back()) terms += term + '\n';
    EXPECT_EQ(classes_of(terms).size(), expected);
    std::vector<std::string> larger;
    for (std::size_t left = 1; left < by_size.size(); ++left) {
      for (const std::string& one : by_size[left]) {
        for (const std::string& other : by_size[by_size.size() - left]) {
          for (const char* operation : {"series(", "parallel("})
            larger.push_back(operation + one + ", " + other + ")");
        }
      }
    }
    by_size.push_back(std::move(larger));
  }
}

}  // namespace
}  // namespace forkwait::test
