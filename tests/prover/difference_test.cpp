#include <gmock/gmock.h>

#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using model::tasks_term;

std::string reason_for(const std::string& equation) {
  const std::string output = ask("decide", equation).output;
  const std::string_view opening = "different: ";
  require(output.starts_with(opening), output);
  return output.substr(opening.size(), output.find('\n') - opening.size());
}

TEST(Reason, NamesWhatOccursMoreOften) {
  EXPECT_EQ(reason_for("act(p) = series(act(p), act(p))"),
            "act(p) occurs twice on the right, but once on the left");
  EXPECT_EQ(reason_for(R"(act("a b") = stop)"),
            R"(act("a b") occurs once on the left, but never on the right)");
}

TEST(Reason, NamesAMissingDependency) {
  EXPECT_EQ(reason_for("series(act(p), act(q)) = parallel(act(p), act(q))"),
            "act(q) waits for act(p) on the left, but not on the right");
  EXPECT_EQ(reason_for("x = wait(a, x)"), "x waits for a on the right, but not on the left");
  EXPECT_EQ(reason_for("x(0) = x(a)"), "argument 1 of x sees a only on the right");
  EXPECT_EQ(reason_for("fork(a. stop, act(p)) = act(p)"),
            "the end of the main thread waits for act(p) on the right, but not on the left");
}

TEST(Reason, CountsWhereLabelsRepeat) {
  EXPECT_EQ(reason_for(tasks_term({{}, {}, {0, 1}}) + " = " + tasks_term({{}, {}, {0}})),
            "2 of the act(p) are waited for by some act(p) on the left, but 1 on the right");
  EXPECT_EQ(reason_for(tasks_term({{}, {0}, {0}}) + " = " + tasks_term({{}, {0}, {}})),
            "act(p) directly follows act(p) twice on the left, but once on the right");
  EXPECT_EQ(reason_for(tasks_term({{}, {}, {0, 1}, {}}) + " = " + tasks_term({{}, {}, {0}, {1}})),
            "act(p) directly follows exactly 2 act(p) once on the left, but never on the right");
  EXPECT_EQ(
      reason_for(tasks_term({{}, {0}, {1}, {2}, {}, {4}}) + " = " + tasks_term({{}, {0}, {1}, {}, {3}, {4}})),
      "act(p) ends a longest chain of 4 once on the left, but never on the right");
}

TEST(Reason, AdmitsWhenNothingLocalDiffers) {
  EXPECT_THAT(reason_for(to_term(model::rook_graph()) + " = " + to_term(model::shrikhande_graph())),
              testing::StartsWith("the sides look alike around every thread"));
}

TEST(Reason, NamesTheFirstFalseLink) {
  EXPECT_EQ(reason_for("x = wait(0, x) = y = z"),
            "link 2 of 3 is false: x occurs once on the left, but never on the right");
}

TEST(Reason, IsATrueDependencyWheneverLabelsAreDistinct) {
  for_all(600, [](Choices& choices) {
    model::Generator generator(choices);
    model::Term left = generator.term(2 + choices.below(30));
    int count = 0;
    const std::function<void(model::Term&)> relabel = [&](model::Term& term) {
      if (term.parts.empty() && !term.is(model::Term::Op::stop))
        term = model::act("p" + std::to_string(++count));
      std::ranges::for_each(term.parts, relabel);
    };
    relabel(left);
    const model::Term right = generator.near_miss(left);
    if (model::equal(left, right)) return;

    const auto describe = [](const std::string& label) {
      const std::string name = label.substr(label.find(' ') + 1);
      return label == "end"               ? "the end of the main thread"
             : label.starts_with("input") ? name
                                          : "act(" + name + ")";
    };
    const auto dependencies = [&](const model::Term& term) {
      std::set<std::string> claims;
      const model::Poset poset = model::interpret(term, {"a", "b"});
      for (const model::Poset::Vertex& upper : poset.vertices) {
        for (const std::size_t lower : upper.below)
          claims.insert(describe(upper.label) + " waits for " + describe(poset.vertices[lower].label));
      }
      return claims;
    };
    const std::string reason = reason_for(model::equation(left, right));
    const std::string claim = reason.substr(0, reason.find(" on the "));
    const bool on_left = reason.ends_with("not on the right");
    require(dependencies(left).contains(claim) == on_left && dependencies(right).contains(claim) != on_left,
            reason + " for " + model::equation(left, right));
  });
}

}  // namespace
}  // namespace forkwait::test
