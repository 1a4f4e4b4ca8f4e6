#include <gmock/gmock.h>

#include <sstream>

#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(ProofText, IsACalculationInTheUsersNames) {
  EXPECT_EQ(ask("prove", "wait(u, wait(0, rest)) = wait(u, fork(kid. wait(kid, stop), rest))",
                {{"primitive", "true"}})
                .output,
            "rest:0 | u |-\n"
            "    wait(u, wait(0, rest))\n"
            "  = wait(u, rest)                              # wait-zero →\n"
            "  = wait(u, fork(kid. wait(kid, stop), rest))  # child-main ←\n"
            "# 2 steps, checked by the kernel\n");
}

TEST(ProofText, HighlightsTheRewrittenSubtermOnlyOnATerminal) {
  Request request;
  request.inputs.push_back({"test", "fork(a. x(a), wait(0, y)) = fork(a. x(a), y)"});
  EXPECT_THAT(perform("prove", request).output, Not(HasSubstr("\x1b")));
  request.colour = true;
  EXPECT_THAT(perform("prove", request).output, HasSubstr("= fork(a. x(a), \x1b[1;36my\x1b[0m)"));
}

TEST(ProofText, InFullIsAChainOfSingleTrueSteps) {
  for_all(120, [](Choices& choices) {
    model::Generator generator(choices);
    const model::Term left = generator.term(1 + choices.below(14));
    const model::Term middle = generator.rewritten(left, choices.below(6));
    const std::string chain =
        model::equation(left, middle) + " = " + to_text(generator.rewritten(middle, choices.below(6)));
    const std::string proof = ask("prove", chain, {{"full", "true"}, {"primitive", "true"}}).output;
    require(ask("check", proof).output.ends_with("1 check: 1 passed, 0 failed\n"), proof);
    std::istringstream lines(proof);
    std::string earlier = to_text(left);
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("  = ")) continue;
      const std::string term = line.substr(4, line.find("  #") - 4);
      require(model::equal(left, model::parse(term)), proof);
      const std::string step =
          ask("prove", std::string(model::context) + std::exchange(earlier, term) + " = " + term,
              {{"primitive", "true"}})
              .output;
      require(step.find("# 1 step,") != std::string::npos || step.find("# 0 steps,") != std::string::npos,
              step + proof);
    }
  });
}

std::string large_equation() {
  const model::Graph graph = model::cycles({30});
  return to_term(graph) + " = " + to_term(shuffled(graph, 1));
}

TEST(ProofText, OfLargeTermsShowsOnlyWhatChanges) {
  const std::string proof = ask("prove", large_equation()).output;
  EXPECT_THAT(proof, HasSubstr("…"));
  EXPECT_LT(proof.size(), 20'000);
  const std::string full = ask("prove", large_equation(), {{"full", "true"}, {"theory", "posets"}}).output;
  EXPECT_THAT(full, Not(HasSubstr("fork")));
  EXPECT_EQ(ask("check", full).status, Status::holds);
}

TEST(ProofLatex, CompilesWithAmsmathAloneWhateverTheNames) {
  std::string document = "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n";
  for (const std::string& equation : std::initializer_list<std::string>{
           "node(σ1, a₁, b'. x_1(b')) = node(σ1, a₁, b'. x_1(a₁ + b'))",
           R"(wait(0, parallel(act("\\end{align*}$&#%^_~{\"<|\n"), act("日本 é😀"), act(""))) = )"
           R"(parallel(act("\\end{align*}$&#%^_~{\"<|\n"), act("日本 é😀"), act("")))",
           "wait(0, _(_', a₁2', a'1, Ω_2'''''')) = _(_', a₁2', a'1, Ω_2'''''') = _(_', a₁2', a'1, Ω_2'''''')",
           "wait(0, act(" + repeated("long", 400) + ")) = act(" + repeated("long", 400) + ")",
           large_equation()}) {
    const Reply reply = ask("prove", equation, {{"format", "latex"}});
    ASSERT_EQ(reply.status, Status::holds) << equation << messages_of(reply);
    document += reply.output;
  }
  const Scratch scratch;
  const Finished run = run_program({"pdflatex", "-halt-on-error", "-no-shell-escape",
                                    scratch.write("proof.tex", document + "\\end{document}\n")});
  EXPECT_EQ(run.status, 0) << run.output;
}

}  // namespace
}  // namespace forkwait::test
