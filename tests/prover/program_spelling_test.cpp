// Programs as the paper prints them, and their definitions.
#include <gmock/gmock.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

void expect_same_meaning(const std::string& plain, const std::string& spelled) {
  const Reply reply = ask("denote", spelled);
  EXPECT_EQ(reply.status, Status::holds) << spelled << '\n' << messages_of(reply);
  const auto normal_form = [](const Reply& denoted) { return ask("normalize", denoted.output).output; };
  EXPECT_EQ(normal_form(reply), normal_form(ask("denote", plain))) << spelled;
}

TEST(ProgramSpelling, AsThePdfHasIt) {
  expect_same_meaning("a : tid |- wait(a)", "𝑎 : tid ⊢ (𝜆𝑥 . wait(𝑥)) 𝑎");
  expect_same_meaning("a : tid |- wait(a)", "a : tid |- (λ (x : tid). (λy:tid. wait(y)) x) a");
  expect_same_meaning("x : unit -> empty |- x()", "x : 1 → 0 ⊢ x() (12)");
  expect_same_meaning("a : tid, b : tid |- node_σ(a + b)",
                      "a : tid set, b : tid |- node𝜎 ([𝑎] ++ [] ++ [𝑏, 𝑎])");
  expect_same_meaning("case fork() of { Some a => act_σ1() | None => stop() }",
                      "case fork() of {Some 𝑎 ⇒ act𝜎1 (); None ⇒ stop}.");
  expect_same_meaning("λ : tid |- wait(λ)", "λ : tid |- let λx = return λ in wait(λx)");
}

TEST(ProgramSpelling, AsTheLatexHasIt) {
  expect_same_meaning(
      "let a = node_σ1(0) in let b = node_σ2(0) in let c = node_σ3(a + b) in let d = node_σ4(b) in stop()",
      R"(\[ \letin {a_1}{\gnode{\sigma_1}([])} \letin {a_2}{\gnode{\sigma_2}([])} % roots
  \letin {a_3}{\gnode{\sigma_3}([a_1,a_2])} \letin {a_4}{\gnode{\sigma_4}([a_2])} \gsop\])");
  const std::string plain = "case fork() of { Some a => wait(a); act_σ1() | None => act_σ2() }";
  expect_same_meaning(
      plain,
      R"(&\letin{y}{\gfork()}{\casetwo{y}{x_1}{\gwait(x_1);\gprintstop{\sigma_1}()}{}{\gprintstop{\sigma_2}()}}\\)");
  expect_same_meaning(
      plain,
      R"(\casesnnl {\gfork()} {b}{\gwait(b);\gprint{\sigma_1}(); \mathsf{case\,}\gsop\mathsf{\,of\,}\{\} }{\app{\gprintstop{\sigma_2}}{()}}\text.)");
  expect_same_meaning(plain,
                      R"(\bl \mathsf{case}\,(\gfork())\,\mathsf{of} \{ \\ \begin{array}[t]{@{}l@{~}c@{~}l@{}}
      \osome a &\Rightarrow& (\lbd{z}{\gwait(z)})\,a; \underline{\mathsf{act}}_{\sigma_1}() \\
      \onone &\Rightarrow& (\lambda u.\,\gprintstop{\sigma_2}u)()\} \end{array} \el)");
  expect_same_meaning("v : (tid option) * unit |- proj1 v",
                      R"(v : \maybe\tid \times \tone \vdash \proj{1}{v})");
  EXPECT_EQ(
      ask("equiv",
          R"(a : \tid \vdash \letin b {\gnode\sigma(\vec a)} {[b]} \quad &=\quad \letin b {\gnode\sigma(\vec a)} {[b] \, {+\!\!+} \, \vec a})")
          .output,
      "equal\n");
}

TEST(ProgramSpelling, AnErrorIsPlacedInWhatWasWritten) {
  EXPECT_THAT(messages_of(ask("run", "\\letin{a}{\\gfork()}\n  {\\gwait(bb)}")),
              HasSubstr("2:11: error: the variable 'bb' is unbound"));
  EXPECT_THAT(messages_of(ask("run", "def f(x) := wait(y)\nf(0)")),
              HasSubstr("1:18: error: the variable 'y' is unbound"));
  EXPECT_THAT(messages_of(ask("run", "def f(x) := wait(x)\nf(0); f(0); zz")),
              HasSubstr("2:13: error: the variable 'zz' is unbound"));
}

constexpr const char* definitions =
    R"(def series(x, y) := case fork() of { Some a => wait(a); y() | None => x() }
def idle() := stop()
def same(v) = return v
def p := act_p
def twice := series(p,
  p)
)";

TEST(ProgramDefinitions, StandForTheirBodiesAtAnyType) {
  expect_same_meaning("perform_p(); act_p()",
                      definitions + std::string("let a = same(0) in let u = same(()) in twice"));
  const Reply checked =
      ask("check",
          definitions + std::string("check p: series(idle, p) = act_{p}()\ndef q := act_q\ntwice != q()\n"),
          {{"programs", "true"}});
  EXPECT_THAT(checked.output, HasSubstr("2 checks: 2 passed"));
  EXPECT_THAT(ask("equiv", definitions + std::string("twice = p()"), {{"counterexample", "true"}}).output,
              HasSubstr("the left can run p, p"));
}

TEST(ProgramDefinitions, AreNeverMistakenForVariables) {
  for (const char* program :
       {"let p = return 0 in wait(p)", "(λp. wait(p)) 0", "(fun (p) -> wait(p)) 0", "p : tid |- wait(p)",
        "case fork() of { Some p => stop() | None => stop() }", "def p := act_q\np()", "def f := f\nf"})
    EXPECT_EQ(ask("denote", definitions + std::string(program)).status, Status::bad_input) << program;
  EXPECT_THAT(ask("check", "def f := wait(a)\na : tid |- f = f", {{"programs", "true"}}).output,
              HasSubstr("2 not readable"));
  EXPECT_EQ(ask("run", "let def = return stop in def()").status, Status::holds);
}

TEST(ProgramDefinitions, ThatDoubleReachALimit) {
  std::string text = "def f0 := perform_p()\n";
  for (int k = 1; k < 40; ++k)
    text +=
        "def f" + std::to_string(k) + " := f" + std::to_string(k - 1) + "; f" + std::to_string(k - 1) + '\n';
  EXPECT_EQ(ask("run", text + "f39", {}, {60, 16}).status, Status::limit_reached);
}

}  // namespace
}  // namespace forkwait::test
