// What people paste from the paper's PDF and its LaTeX.
#include <gmock/gmock.h>

#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

void expect_equal(std::initializer_list<const char*> equations) {
  for (const char* equation : equations) {
    EXPECT_EQ(verdict_on(equation), "equal") << equation;
    EXPECT_THAT(ask("check", repeated(equation + std::string("\n"), 2), {{"prove", "true"}}).output,
                HasSubstr("2 checks: 2 passed"))
        << equation;
  }
}

TEST(Pasting, ASubscriptThatThePdfDroppedIsALabel) {
  expect_equal({"fork(𝑎.wait(𝑎, act𝜎2 ), act𝜎1 ) = series(act(σ1), act(σ2))",
                "node𝜎 (𝑎, 𝑏.𝑥 (𝑏)) = node(σ, a, b. x(b))", "perform𝜎 (𝑥) = perform(σ, x)", "actσ = act(σ)",
                "act𝑝 = act(p)"});
  for (const char* variable : {"actp != act(p)", "actúa != act(úa)", "actσ:0 |- actσ != act(σ)"})
    EXPECT_EQ(ask("decide", variable).status, Status::holds) << variable;
}

TEST(Pasting, AFontMakesNoOtherNameUnlessBothAreDeclared) {
  expect_equal({"𝑥 = x", "act(𝜎) = act(σ)", "ﬁn = fin", "ℎ = h", R"(act(𝜙) = \act{\phi})",
                "𝑥 : 0 | − ⊢ wait(0, 𝑥) = x", "x:0, 𝑥:0, 𝑦:0 |- series(𝑥, y) = wait(0, series(𝑥, 𝑦))"});
  EXPECT_EQ(verdict_on("x:0, 𝑥:0 |- x = 𝑥"), "different");
  EXPECT_EQ(verdict_on("def f(a, 𝑎) := wait(𝑎, stop)  f(u, v) = wait(v, stop)"), "equal");
  EXPECT_EQ(verdict_on(R"(act("𝜎") = act(𝜎))"), "different");
  EXPECT_THAT(ask("normalize", R"(act("𝜎"))").output, HasSubstr(R"(act("𝜎"))"));
}

TEST(Pasting, ACertificateKeepsItsFonts) {
  const std::string certificate =
      R"j({"format": "forkwait-proof", "version": 1, "theory": "threads", "left": [], "right": [],
      "goal": "𝑥:1 | - |- fork(𝑎. fork(a. 𝑥(𝑎), stop), act(𝜎)) = fork(b. fork(c. 𝑥(b), stop), act(𝜎))"})j";
  EXPECT_EQ(ask("verify", certificate).status, Status::holds);
  const char* goal = "fork(b. fork(c. 𝑥(b), stop), act(𝜎)) = fork(b. fork(c. 𝑥(b), stop), act(𝜎))";
  EXPECT_EQ(ask("verify", certificate, {{"goal", goal}}).status, Status::holds);
  const std::string pasted = "wait(0, node𝜎 (𝑎, 𝑏.𝑥 (𝑏))) = node𝜎 (𝑎, 𝑏.𝑥 (𝑏))";
  EXPECT_EQ(ask("verify", ask("prove", pasted, {{"format", "json"}}).output, {{"goal", pasted}}).status,
            Status::holds);
  EXPECT_EQ(ask("verify", certificate, {{"goal", pasted}}).status, Status::fails);
}

TEST(Pasting, AnEquationsNumberIsSkipped) {
  expect_equal({"wait(0, x) = x (10)", "wait(0, x(b)) = x(b)   (3.2) ", "stop = stop\n(7)",
                "x (0)\n = x (0) (11) # x", "act(10) = act (10)"});
  EXPECT_THAT(verdict_on("x (10) = x"), HasSubstr("expected a thread id"));
  EXPECT_THAT(verdict_on("x = x(10)"), HasSubstr("expected a thread id"));
}

TEST(Pasting, Latex) {
  expect_equal({R"(\act{\sigma_{n+1}} = act(σₙ₊₁))", R"(\wait(a_{n + 1}, x) = wait(aₙ₊₁, x))",
                R"(\perform{\sigma}(x) \defeq \fork(a.\wait(a,x),\act{\sigma}))",
                "perform𝜎 (𝑥) def= fork(𝑎.wait(𝑎, 𝑥), act𝜎 )"});
  EXPECT_EQ(verdict_on(R"(\act{\sigma_{n+1}} = \act{\sigma_{n-1}})"), "different");
  EXPECT_THAT(ask("check", R"(x = x \and y = y \and z \neq y)").output, HasSubstr("3 checks: 3 passed"));
  for (const char* format : {"text", "latex"})
    EXPECT_EQ(
        ask("check", ask("prove", R"(\wait(0, \wait(a_{n+1}, \act{\sigma_{n+1}})) = wait(aₙ₊₁, act(σₙ₊₁)))",
                         {{"format", format}})
                         .output)
            .status,
        Status::holds)
        << format;
}

TEST(Pasting, TheProseOfAFigureIsSkippedButNoEquation) {
  std::string figure = read_file(source_path("tests/data/axioms.tex"));
  EXPECT_THAT(ask("check", figure + figure).output, HasSubstr("6 checks: 6 passed"));
  figure.replace(figure.find("Now"), 3, "x = y\nNow");
  EXPECT_THAT(ask("check", figure).output, HasSubstr("1 failed"));
}

TEST(Pasting, ThePapersTwoSubstitutions) {
  expect_equal(
      {R"(\node_\sigma(a_3, b_1.\node_\tau(a_1, b_2.x(b_2, b_1)))[a_1\oplus a_2 / a_3] &= \node_\sigma(a_1\oplus a_2, b_1.\node_\tau(a_1, b_2.x(b_2, b_1))))",
       R"(\node_\sigma(a_1\oplus a_2, c_1.\node_\tau(a_1, c_2.x(c_2, c_1)))[b_1b_2.y(b_1\oplus b_2) / x] &= \node_\sigma(a_1\oplus a_2, c_1.\node_\tau(a_1, c_2.y(c_2 \oplus c_1))))",
       "node𝜎 (𝑎1, 𝑐1.𝑥 (𝑐1, 𝑎1)) [𝑏1𝑏2.𝑦 (𝑏1 ⊕ 𝑏2)/𝑥] = node𝜎 (𝑎1, 𝑐1.𝑦 (𝑐1 ⊕ 𝑎1)) (4)"});
}

TEST(Pasting, SubstitutionCapturesNothingAndNests) {
  expect_equal({"fork(b. x(a, b), stop)[b/a] = fork(c. x(b, c), stop)",
                "fork(b. x(b), y)[c. z(b, c)/x] = fork(d. z(b, d), y)", "series(x[y[stop/y]/x], x) = x",
                "x(a)[b/a][0/b] = x(0)", "y:1 | b |- x(a)[b/a][c. y(c)/x] = y(b)",
                "fork(a. x(a)[0/a], y) = fork(a. x(0), y)"});
  EXPECT_EQ(verdict_on("def twice(k:0) := series(k, k)  twice(x)[twice(y)/x] = series(y, y, y, y)"), "equal");
  EXPECT_EQ(verdict_on("def f(a, b | k:1) := k(a)[b/a]  f(u, v, c. x(c)) = x(v)"), "equal");
  for (const auto& [text, message] : {std::pair{"x(a)[b/c] = x", "'c' is neither"},
                                      {"x(a)[y/x] = x", "binds 0 ids, but 'x' takes 1"},
                                      {"x[y = x", "expected '/'"},
                                      {"x(a)[stop()/a] = x", "expected '+' or '/'"},
                                      {"op f(k:0)\nf(x)[y/x] = x", "cannot have an op"},
                                      {"def f := x[stop/x]  f = f", "not declared"}})
    EXPECT_THAT(verdict_on(text), HasSubstr(message)) << text;
}

TEST(Pasting, SubstitutionIsWhatTheAxiomsSayItIs) {
  for_all(300, [](Choices& choices) {
    const std::string judgement = model::judgement(model::Generator(choices).term(1 + choices.below(20)));
    const std::string term = judgement.substr(model::context.size());
    const std::string equation = judgement + "[b/a] = fork(a. " + term + ", wait(b, stop))";
    require(verdict_on(equation) == "equal", equation);
  });
}

TEST(Pasting, ANamedTermDrawsAHint) {
  EXPECT_THAT(messages_of(ask("decide", R"(\mathsf{nf}_1=\fork(b.\wait(b,\sop),\act{\sigma}))")),
              HasSubstr("write 'def nf_1 := ...'"));
  EXPECT_THAT(verdict_on("f := stop"), HasSubstr("put 'def' before"));
  for (const char* claim : {"x = wait(0, x)", "x != wait(a, y)", "x = y", "def f := stop  f = wait(0, stop)"})
    EXPECT_EQ(messages_of(ask("decide", claim)), "") << claim;
}

}  // namespace
}  // namespace forkwait::test
