#include <gmock/gmock.h>

#include "normalizer/base/unicode.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using testing::HasSubstr;

std::string utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  const auto unit = [&](char32_t value) {
    const std::string pair{static_cast<char>(value >> 8U), static_cast<char>(value & 0xFFU)};
    bytes += big_endian ? pair : std::string(pair.rbegin(), pair.rend());
  };
  for (; !text.empty(); text.remove_prefix(core::first_character(text).size)) {
    const char32_t code = core::first_character(text).code;
    if (code > 0xFFFF) unit(0xD800 + ((code - 0x10000) >> 10U));
    unit(code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
  }
  return bytes;
}

// Every command that reads a term must give the same bytes for both spellings.
void expect_same(const std::string& plain, const std::string& spelled) {
  for (const char* operation : {"normalize", "poset", "classes"}) {
    const Reply reply = ask(operation, spelled, {{"format", "json"}});
    EXPECT_EQ(reply.status, Status::holds) << spelled << '\n' << messages_of(reply);
    EXPECT_EQ(reply.output, ask(operation, plain, {{"format", "json"}}).output) << spelled;
  }
}

TEST(Spelling, UnicodeSymbols) {
  expect_same("x:1 | a, b |- x(a + b)", "x:1 ∣ a, b ⊢ x(a ⊕ b)");
  expect_same("- | - |- stop", "· | · ⊢ stop");
  expect_same("x(a')", "x(a’)");
  expect_same("wait(é, act(é))", "wait(e\u0301, act(\"e\u0301\"))");
  EXPECT_EQ(ask("decide", "x ≠ y").status, Status::holds);
}

TEST(Spelling, Subscripts) {
  expect_same("act(\"1.5\")", "act(1.5)");
  expect_same("act(p)", "act_p()");
  for (const char* spelled :
       {"act_σ1", "act_{σ1}", "act_\"σ1\"", "ACT_σ1", R"(\act{\sigma_1})", R"(\act{\sigma_{1}})",
        R"(\act\sigma_1)", R"(\act_{\sigma_1})", R"(\mathsf{act}_{\sigma_1})", R"(\act(\sigma_1))"}) {
    expect_same("act(σ1)", spelled);
  }
  for (const char* spelled : {"perform_σ(x)", R"(\perform{\sigma}(x))"})
    expect_same("perform(σ, x)", spelled);
  for (const char* spelled : {"node_σ(a_1, b. end)", R"(\node_\sigma(a_{1}, b.\posetend))"})
    expect_same("node(σ, a_1, b. end)", spelled);
}

TEST(Spelling, KeywordsInAnyCaseUnlessDeclared) {
  expect_same("fork(a. wait(a, stop), end)", "FORK(a. Wait(a, Stop), END())");
  EXPECT_EQ(verdict_on("Stop:0 | |- Stop = stop"), "different");
  EXPECT_EQ(verdict_on("act_p:0 | |- act_p = act(p)"), "different");
}

TEST(Spelling, Latex) {
  const std::string plain = "x:1 | b |- fork(a. x(a + b), wait(0, stop))";
  expect_same(plain, R"(x:1 \vbar b &\vdash \fork(a.x(a\oplus b), \wait(\emptid, \sop)) \label{eq:a} \\)");
  expect_same(
      plain,
      R"($x\colon 1\mid b\;\vdash\,\mathsf{fork}\left(a.\,x(a \oplus b),~\mathsf{wait}(\mathtt{0}, \mathsf{stop})\right)$\text.)");
  expect_same("- | - |- stop", R"(\[ \cdot\vbar \cdot \vdash \sop \quad \])");
  const Reply aligned = ask("check", R"(\begin{align}
    x:0 \vbar - &\vdash \wait(\emptid, x) = x \label{eq:one}\\
    x:0,y:0\vbar -&\vdash\fork(a.x, y) \neq \fork(a.y, x) \\[2pt]
    \act{\tau} &= \wait(0, \act{\tau}) \tag{\cref{eq:one}} \\
      &= \act\tau
    \end{align})");
  EXPECT_THAT(aligned.output, HasSubstr("3 checks: 3 passed"));
  EXPECT_THAT(verdict_on(R"(\frok(a.x, y) = x)"), HasSubstr("unknown LaTeX command \\frok"));
}

TEST(Spelling, EncodingsAndBlanks) {
  const std::string plain = "x:1 | a |- # 😀\nfork(b. x(a), act(\"σ 😀\"))\n";
  expect_same(plain, "\uFEFFx:1\t|\u00A0a |- % c\rfork(b.\u202Fx(a), act(“σ 😀”));\r\n");
  for (const bool big_endian : {false, true}) {
    expect_same(plain, utf16(plain, big_endian));
    expect_same(plain, utf16("\uFEFF" + plain, big_endian));
    EXPECT_THAT(
        ask("check", utf16("\uFEFF" + repeated("act(\"😀\") = act(\"😀\")\r\n", 9000), big_endian)).output,
        HasSubstr("9000 passed"));
  }
}

TEST(Spelling, OtherEncodingsAreNamed) {
  EXPECT_THAT(verdict_on("act(caf\xE9) = stop"), HasSubstr("1:8: error: the text is not UTF-8"));
  EXPECT_THAT(verdict_on("act(\"caf\xE9\") = stop"), HasSubstr("Latin-1"));
  EXPECT_THAT(verdict_on(std::string("\xFF\xFE\0\0x\0\0\0", 8)), HasSubstr("UTF-32"));
  EXPECT_THAT(verdict_on(utf16("\uFEFFx = x", false) + 'x'), HasSubstr("not UTF-8 or UTF-16"));
}

TEST(Spelling, SlipsDrawASuggestion) {
  for (const auto& [text, word] : {std::pair{"stpo = stop", "stop"},
                                   {"|- stpo = stop", "stop"},
                                   {"frok(a. x, y) = x", "fork"},
                                   {"wiat(a, x) = x", "wait"},
                                   {"wat(a, act(p)) = x", "wait"},
                                   {"paralel(x, y) = x", "parallel"},
                                   {"atc_p = x", "act"},
                                   {"atc(\"p\") = x", "act"},
                                   {"chek a: x = x", "check"},
                                   {"Def f := stop", "def"}}) {
    EXPECT_THAT(messages_of(ask("decide", text)), HasSubstr(std::string("did you mean '") + word + "'?"))
        << text;
  }
  EXPECT_THAT(ask("check", "stpo != stop", {{"format", "jsonl"}}).output, HasSubstr("did you mean"));
  EXPECT_THAT(messages_of(ask("decide", R"(act_{σ_1} = \act{\sigma_1})")),
              HasSubstr("'σ_1' and 'σ1' look alike"));
  EXPECT_THAT(verdict_on("node_count = stop"), HasSubstr("is read as an operation"));
  EXPECT_EQ(messages_of(ask("decide", "step:0 | |- step = step")), "");
}

}  // namespace
}  // namespace forkwait::test
