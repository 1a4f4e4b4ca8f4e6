#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "normalizer/syntax/preamble.hpp"
#include "prover/z3/confirmation.hpp"
#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string poset_text(const std::string& vertices, const std::string& order, bool closed = false) {
  return R"({"format": "forkwait-poset", "version": 1, "closed": )" + std::string(closed ? "true" : "false") +
         R"(, "vertices": [)" + vertices + R"(], "order": [)" + order + "]}";
}

// The paper's ill-formed example: a hole that sees an action above it.
std::string ill_formed() {
  return poset_text(
      R"({"id": "x", "kind": "hole", "label": "x", "sees": [["σ"]]}, {"id": "σ", "kind": "action", "label": "σ"})",
      R"(["x", "σ"])");
}

Reply compare_posets(std::string_view left, std::string_view right) {
  return ask_of_two("decide", left, right, {{"posets", "true"}});
}

TEST(Reify, UndoesPoset) {
  for_all(400, [](Choices& choices) {
    const model::Term term = model::Generator(choices).term(1 + choices.below(40));
    const std::string poset = ask("poset", model::judgement(term)).output;
    const std::string written =
        choices.one_in(2) ? poset : ask("poset", model::judgement(term), {{"closed", "true"}}).output;
    const std::string reified =
        ask("reify", written, {{"closed", choices.one_in(2) ? "true" : "false"}}).output;
    require(ask("poset", reified).output == poset && model::equal(term, model::parse(reified)),
            model::judgement(term));
  });
}

TEST(Reify, ReadsTheFrozenPoset) {
  EXPECT_EQ(verdict_on(ask("reify", read_file(source_path("tests/frozen/poset-v1.json"))).output +
                       " = fork(b1. wait(b1, x(b1 + a2)), wait(a1, act(σ1)))"),
            "equal");
}

TEST(Reify, ReadsDotAsGraphvizDoes) {
  const std::string pipeline = R"(// exported
    strict digraph "p" { node [shape=box]; 3 [label="all"]; subgraph cluster_0 { 1 [label="map\nsample: \"é\""] } 0 [label="\N"]
    0 -> {1 2} -> 3; 0:n -> 3 [color=grey] })";
  EXPECT_EQ(verdict_on(
                ask("reify", pipeline).output +
                R"( = fork(a. stop, series(act(0), parallel(act("map\nsample: \"é\""), act(2)), act(all))))"),
            "equal");
}

TEST(ComparePosets, AcrossFormats) {
  const std::string in_json =
      poset_text(R"({"id": 7, "kind": "action", "label": "b"}, {"id": "7", "kind": "action", "label": "a"})",
                 R"(["7", 7])");
  EXPECT_EQ(compare_posets(in_json, "digraph { a -> b }").output, "equal\n");
  EXPECT_EQ(compare_posets(in_json, "digraph { a; b }").output,
            "different: act(b) waits for act(a) on the left, but not on the right\n"
            "the left refines the right: it keeps every ordering, and has more\n");
  EXPECT_THAT(messages_of(compare_posets(ask("poset", "x(a)").output, ask("poset", "x").output)),
              HasSubstr("right: error: 'x' is a variable of 0"));
}

TEST(ReadingPosets, RefusesFaultsWithStatusTwo) {
  const std::string action = R"({"id": 1, "kind": "action", "label": "p"})";
  for (
      const auto& [text, message] : std::initializer_list<std::pair<std::string, const char*>>{
          {poset_text(action + ", " + action, ""), "1:124: error: the id 1 is used twice"},
          {poset_text(action, "[1, 2]"), "no vertex has the id 2"},
          {poset_text(action, R"([1, "1"])"), "a number and a string are different ids"},
          {poset_text(action, "[1, 1, 1]"), "must be two ids"},
          {poset_text(action, "[1, 1]"), "cycle: act(p) [1] is before act(p) [1]"},
          {poset_text(
               R"({"id": 1, "kind": "hole", "label": "x"}, {"id": 2, "kind": "hole", "label": "x", "sees": [[]]})",
               ""),
           "but 0 in an earlier hole"},
          {poset_text(R"({"id": 1, "kind": "input", "label": "a"}, {"id": 2, "kind": "input", "label": "a"})",
                      ""),
           "already the name of an input"},
          {poset_text(R"({"id": 1, "kind": "hole", "label": "stop"})", ""),
           "cannot be the name of a variable"},
          {poset_text(R"({"id": 1, "kind": "end"}, {"id": 2, "kind": "end"})", ""), "only one end"},
          {poset_text(R"({"id": 1, "kind": "hole", "label": "x", "seen": [[1]]})", ""),
           "unknown key \"seen\""},
          {ill_formed(), "x is before act(σ), which is seen by x"},
          {"digraph { a -> b -> c -> a; d }",
           "act(a) is before act(b), which is before act(c), which is before act(a)"},
          {"graph { a -- b }", "undirected"},
          {"digraph { a } digraph { b }", "more than one graph"},
          {"digraph {\n a -> ;\n}", "test:2:7: error: expected a node after '->', found ';'"},
          {"digraph { a } }", "closes nothing"},
          {"", "found nothing"}}) {
    const Reply reply = ask("reify", text);
    EXPECT_EQ(reply.status, Status::bad_input) << text;
    EXPECT_THAT(messages_of(reply), HasSubstr(message));
  }
}

TEST(ReadingPosets, TakesAByteOrderMarkUtf16AndCrlf) {
  for (const std::string& text : {poset_text(R"({"id": 1,)"
                                             "\r\n"
                                             R"("kind": "action", "label": "p"})",
                                             ""),
                                  std::string("digraph { // c\r p\r\n}")}) {
    std::string wide = "\xFF\xFE";
    for (const char byte : text) wide += std::string{byte, '\0'};
    for (const std::string& variant : {text, "\xEF\xBB\xBF" + text, wide}) {
      EXPECT_EQ(ask("reify", variant).output, "- | - |- fork(b1. wait(0, stop), wait(0, act(p)))\n");
    }
  }
}

TEST(Wellformed, NamesEachViolatedConditionAndItsVertices) {
  const auto vertices = [](const std::string& sees) {
    return R"({"id": 0, "kind": "input", "label": "a"}, {"id": 1, "kind": "action", "label": "p"}, {"id": 2, "kind": "hole", "label": "x", "sees": [[)" +
           sees + R"(]]}, {"id": 3, "kind": "end"})";
  };
  const auto violations = [](const std::string& text) {
    const json result = json::parse(ask("wellformed", text, {{"format", "json"}}).output);
    std::string list = result["wellformed"] == true ? "none" : "";
    for (const json& violation : result["violations"])
      list += violation["condition"].get<std::string>() + violation["vertices"].dump();
    return list;
  };
  EXPECT_EQ(violations(poset_text(vertices("1"), "[0, 1], [1, 3]")), "none");
  EXPECT_EQ(violations(poset_text(vertices(""), "[1, 0]")), "inputs-minimal[1,0]");
  EXPECT_EQ(violations(poset_text(vertices(""), "[3, 1]")), "end-maximal[3,1]");
  EXPECT_EQ(violations(poset_text(vertices("3"), "")), "end-unseen[3,2]");
  EXPECT_EQ(violations(poset_text(vertices(""), "[1, 2], [2, 1]")), "acyclic-order[1,2]");
  EXPECT_EQ(violations(poset_text(vertices(""), "", true)), "sees-itself[2]");
  EXPECT_EQ(violations(poset_text(vertices("1, 2"), "[0, 1]", true)), "downward-closed[0,1,2]");
  EXPECT_EQ(violations(poset_text(vertices("2"), "[1, 2]", true)), "downward-closed[1,2,2]");
  EXPECT_EQ(violations(poset_text(vertices("2"), "[0, 1], [1, 3]", true)), "transitive[0,1,3]");
  EXPECT_EQ(violations(ill_formed()), R"(acyclic-visibility["x","σ"])");
}

TEST(Smt, OtherSolversReadTheProblemWhateverTheLabels) {
  const std::string awkward =
      R"x({"id": "|\n(assert false)", "kind": "action", "label": "\"<&\\$|;\n(assert false)"})x";
  for (const auto& [text, answer] :
       {std::pair{poset_text(awkward, ""), "sat\n"}, {ill_formed(), "unsat\n"}}) {
    EXPECT_EQ(run_program({"z3", "-in"}, ask("wellformed", text, {{"emit-smt2", "true"}}).output).output,
              answer);
  }
}

#if FORKWAIT_HAS_Z3

TEST(Z3, GivesAMinimalCoreInTheUsersNames) {
  const Options options{{"format", "json"}, {"z3", "true"}};
  EXPECT_THAT(json::parse(ask("wellformed", ill_formed(), options).output)["z3"]["core"],
              testing::UnorderedElementsAre("x is before act(σ)", "argument 1 of x sees act(σ)"));
  EXPECT_THAT(json::parse(ask("wellformed", "digraph { z -> a -> b -> c -> a; c -> d; z -> d }", options)
                              .output)["z3"]["core"],
              testing::UnorderedElementsAre("act(a) is before act(b)", "act(b) is before act(c)",
                                            "act(c) is before act(a)"));
}

TEST(Z3, AgreesWithTheNativeCheck) {
  std::map<Status, int> statuses;
  for_all(160, [&](Choices& choices) {
    const model::Term term = model::Generator(choices).term(3 + choices.below(16));
    json poset = json::parse(
        ask("poset", model::judgement(term), {{"closed", choices.one_in(2) ? "true" : "false"}}).output);
    const auto vertex = [&] { return choices.below(poset["vertices"].size()); };
    json& target = poset["vertices"][vertex()];
    const bool in_sight = !target.value("sees", json::array()).empty();
    json& list = in_sight ? target["sees"][0] : poset["order"];
    if (!list.empty() && choices.one_in(2)) {
      list.erase(choices.below(list.size()));
    } else {
      list.push_back(in_sight ? json(vertex()) : json{vertex(), vertex()});
    }
    const Reply reply = ask("wellformed", poset.dump(), {{"z3", "true"}});
    require(reply.output.find("Z3 confirmed") != std::string::npos, poset.dump() + messages_of(reply));
    ++statuses[reply.status];
  });
  EXPECT_GT(statuses[Status::holds], 30);
  EXPECT_GT(statuses[Status::fails], 30);
}

TEST(Z3, ConfirmsVerdictsAndSaysWhatItConfirmed) {
  const auto confirmed = [](const std::string& equation) {
    return json::parse(ask("decide", equation, {{"format", "json"}, {"z3", "true"}}).output).at("z3");
  };
  const json both{{"wellformed", true}, {"verdict", true}};
  for_all(80, [&](Choices& choices) {
    const auto [left, right] = model::Generator(choices).close_pair(30);
    require(confirmed(model::equation(left, right)) == both, model::equation(left, right));
  });
  EXPECT_EQ(confirmed(to_term(model::cycles({4, 4})) + " = " + to_term(model::cycles({8}))), both);
  EXPECT_EQ(confirmed(to_term(model::rook_graph()) + " = stop"),
            (json{{"wellformed", true}, {"verdict", false}}));
  EXPECT_THAT(ask("check", "x = x", {{"z3", "true"}}).output,
              HasSubstr("Z3 confirmed that the posets are well-formed, and the verdict"));
}

TEST(Z3, ADisagreementIsAnInternalError) {
  core::Budget budget;
  const core::Statement equation = read_statement({"x = x"}, core::Shape::equation, budget);
  core::Decision wrong = decide(equation);
  wrong.comparison.isomorphism.reset();
  EXPECT_THAT([&] { confirm_decision(wrong, equation.terms.names); },
              testing::ThrowsMessage<core::Error>(HasSubstr("Z3 DISAGREES")));
}

TEST(Z3, ATimeOutIsNoPass) {
  EXPECT_EQ(ask("decide", "x = x", {{"z3", "true"}}, {1e-6, 4096}).status, Status::limit_reached);
}

#else

TEST(Z3, IsRefusedWhenNotBuilt) {
  for (const char* operation : {"decide", "check"}) {
    EXPECT_THAT(messages_of(ask(operation, "x = x", {{"z3", "true"}})), HasSubstr("built without Z3"));
  }
}

#endif

}  // namespace
}  // namespace forkwait::test
