#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "normalizer/base/error.hpp"
#include "tests/model/random_programs.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using core::concat;
using model::ProgramGenerator;
using nlohmann::json;
using testing::HasSubstr;

json result_of(const char* operation, const std::string& text, Options options = {}) {
  options["format"] = "json";
  const Reply reply = ask(operation, text, options);
  require(reply.status == Status::holds || reply.status == Status::fails, text + '\n' + reply.output);
  return json::parse(reply.output);
}

// The observed poset, as a term.
std::string observed(const std::string& program, std::size_t seed = 0) {
  const json run = result_of("run", program, {{"seed", std::to_string(seed)}});
  require(run["trace"].size() == run["poset"]["vertices"].size(),
          "the poset is not of the trace: " + program);
  return result_of("reify", run["poset"].dump())["term"].get<std::string>().substr(
      std::string_view("- | - |-").size());
}

TEST(Types, AreInferred) {
  for (const auto& [program, type] : std::initializer_list<std::pair<const char*, const char*>>{
           {"stop()", "empty"},
           {"fork()", "tid + unit"},
           {"return None", "unit + unit"},
           {"return inj3 0", "unit + unit + tid"},
           {"return ((), (0, Some 0))", "unit * (tid * (tid + unit))"},
           {"case fork() of { Some a => return a | None => stop() }", "tid"},
           {"y : (tid + tid) + tid option * tid |- return y", "(tid + tid) + (tid + unit) * tid"},
           {"let f = return fun k -> case fork() of { Some a => return a | None => k() } in f stop", "tid"},
           {"let f = return fun k -> (let a = k() in wait(a)); let p = k() in proj1 p in f act_p; stop()",
            "empty"},
           {"let f = return fun _ -> stop() in let u = f() in let p = f() in perform_p(u); proj2 p", "empty"},
           {"(fun g -> g(fun a -> wait a)) (fun h -> h 0)", "unit"}}) {
    EXPECT_EQ(result_of("denote", program)["type"], type) << program;
  }
}

TEST(Types, ErrorsGiveThePlaceAndBothTypes) {
  for (const auto& [program, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"perform_p();\n  wait(())", "test:2:8: error: expected type tid, found unit"},
           {"let x = fork() in wait(x)", "1:24: error: expected type tid, found tid + unit"},
           {"0()", "1:1: error: expected type _ -> _, found tid"},
           {"proj3 (0, 0)", "expected type _ * _ * _ * ..., found tid * tid"},
           {"case fork() of { Some a => return a | None => wait(0); return () }",
            "1:56: error: expected type tid, found unit"},
           {"case fork() of { Some a => stop() }", "no branch for inj2 of type tid + unit"},
           {"case fork() of { None => stop() }", "no branch for inj1"},
           {"case fork() of { Some a => stop() | inj1 b => stop() }", "a second branch for inj1"},
           {"(fun f -> f f) (fun f -> f f)", "a type that contains itself"},
           {"let id = return fun x -> return x in id 0; id ()", "expected type tid, found unit"},
           {"return (stop : unit -> unit)", "expected type unit -> unit, found unit -> empty"},
           {"wait(node_p(0))", "1:6: error: expected a value, found a computation"},
           {"fork", "expected a computation, found a value"},
           {"stpo()", "did you mean 'stop'?"},
           {"act(p)", "did you mean 'act_LABEL'?"},
           {"a : tid, a : tid |- stop()", "declared twice"},
           {"return inj0 ()", "numbered from 1"},
           {"return fun x -> stop()", "the result has the higher-order type unit -> unit"},
           {"f : unit -> unit |- f()", "the variable 'f' has the higher-order type"},
           {"f : (unit -> empty) -> empty |- f stop", "higher-order"}}) {
    const Reply reply = ask("denote", program);
    EXPECT_EQ(reply.status, Status::bad_input) << program;
    EXPECT_THAT(messages_of(reply), HasSubstr(message));
  }
  EXPECT_THAT(messages_of(ask("equiv", "return 0 = return ()")),
              HasSubstr("1:12: error: expected type tid, found unit"));
}

TEST(Denote, GivesThePapersTerms) {
  EXPECT_EQ(result_of("denote", "fork()")["term"], "ret1:1, ret2:0 | - |- fork(a. ret1(a), ret2)");
  EXPECT_EQ(result_of("denote", "a : tid |- wait(a)")["term"], "ret:0 | a |- wait(a, ret)");
  EXPECT_EQ(result_of("denote", "perform_σ()")["term"], "ret:0 | - |- fork(a. wait(a, ret), act(σ))");
  EXPECT_EQ(
      result_of("denote",
                "a : tid, b : tid |- return ((None : tid option), (inj1 (b, a) : tid * tid + unit))")["term"],
      "ret1:3, ret2:1, ret3:2, ret4:0 | a, b |- ret3(b, a)");
  EXPECT_EQ(
      result_of(
          "denote",
          "y : tid option, k : unit + tid -> empty |- case y of { Some a => k(inj2 a) | None => k(inj1 ()) }")
          ["cases"],
      json::parse(R"json([{"case": "y = inj1 y_1", "term": "k1:0, k2:1 | y_1 |- k2(y_1)"},
                                {"case": "y = inj2 ()", "term": "k1:0, k2:1 | - |- k1"}])json"));
}

TEST(Run, ShowsItsStepsAndWhoIsBlocked) {
  EXPECT_EQ(ask("run", "perform_p(); stop()", {{"steps", "true"}}).output,
            "start\n  [t0] perform_p(); stop()\n"
            "t0 steps\n  [t0, waiting for t1] return (); stop()\n  [t1] act_p()\n"
            "t1 does p\n  [t0] return (); stop()\n"
            "t0 steps\n  [t0] stop()\n"
            "t0 steps\n  all threads have finished\n"
            "trace: p\nposet:\n  0: p\n");
  const json stuck = result_of("run", "case fork() of { Some a => wait(a); act_q() | None => perform_p() }");
  EXPECT_EQ(stuck["trace"], json{"p"});
  EXPECT_EQ(stuck["blocked"], json::parse(R"([{"thread": "t0", "waits_for": "t1"}])"));
  for (const char* format : {"dot", "svg", "tikz"})
    EXPECT_EQ(ask("run", "stop()", {{"format", format}}).status, Status::holds);
}

TEST(Run, SeedsPickSchedules) {
  std::set<json> traces;
  for (int seed = 0; seed < 20; ++seed) {
    traces.insert(result_of("run", "case fork() of { Some _ => act_p() | None => act_q() }",
                            {{"seed", std::to_string(seed)}})["trace"]);
  }
  EXPECT_EQ(traces.size(), 2);
}

TEST(Programs, EveryScheduleGivesTheDenotationsPoset) {
  std::size_t largest = 0;
  for_all(1000, [&](Choices& choices) {
    const std::string program =
        ProgramGenerator(choices).computation(model::empty_type(), {}, 2 + choices.below(50));
    // Now and then one forks exponentially many threads.
    if (ask("denote", program, {}, {60, 1}).status == Status::limit_reached) return;
    const std::string term = result_of("denote", program)["term"];
    largest = std::max(largest, term.size());
    const std::string without_end = "fork(main. stop, " + term.substr(term.find("|-") + 2) + ")";
    for (int schedule = 0; schedule < 3; ++schedule) {
      require(verdict_on(observed(program, choices.below(1000)) + " = " + without_end) == "equal", program);
    }
  });
  EXPECT_GT(largest, 1000);
}

// Free variables of every kind that `equiv` takes.
std::pair<ProgramGenerator::Scope, std::string> random_context(ProgramGenerator& generator) {
  const ProgramGenerator::Scope scope{
      {"a", model::tid_type()},
      {"y", generator.type(2, false)},
      {"k", {model::Type::Form::function, {generator.type(2, false), model::empty_type()}}}};
  std::string text;
  for (const auto& [name, type] : scope) text += concat(text.empty() ? "" : ", ", name, " : ", to_text(type));
  return {scope, text + " |- "};
}

TEST(Programs, BetaAndEtaHold) {
  for_all(400, [](Choices& choices) {
    ProgramGenerator generator(choices);
    auto [scope, context] = random_context(generator);
    const model::Type type = generator.type(2, true);
    const std::string value = concat('(', generator.value(type, scope, 6), " : ", to_text(type), ')');
    scope.push_back({"@", type});
    const std::string body = generator.computation(generator.type(2, false), scope, 2 + choices.below(14));
    const auto with = [&](const std::string& replacement) {
      std::string text;
      for (const char byte : body) text += byte == '@' ? replacement : std::string(1, byte);
      return '(' + text + ')';
    };
    std::vector<std::string> equals{
        concat("(fun x -> ", with("x"), ") ", value), concat("let x = return ", value, " in ", with("x")),
        concat("let x = proj2 ((), ", value, ") in ", with("x")),
        concat("case inj1 ", value, " of { inj1 x => ", with("x"), " | inj2 _ => stop() }"),
        concat("let r = ", with(value), " in return r")};
    if (type.form == model::Type::Form::function) equals.push_back(with(concat("(fun z -> ", value, " z)")));
    if (type.parts.size() == 2 && type.form == model::Type::Form::product) {
      equals.push_back(concat("let p = proj1 ", value, " in let q = proj2 ", value, " in ", with("(p, q)")));
    }
    if (type.parts.size() == 2 && type.form == model::Type::Form::sum) {
      equals.push_back(concat("case ", value, " of { inj1 p => ",
                              with(concat("(inj1 p : ", to_text(type), ')')), " | inj2 p => ",
                              with(concat("(inj2 p : ", to_text(type), ')')), " }"));
    }
    for (const std::string& other : equals) {
      const std::string equation = concat(context, with(value), " = ", other);
      require(result_of("equiv", equation)["verdict"] == "equal", equation);
    }
  });
}

TEST(Equiv, RunConfirmsEveryCounterexample) {
  int different = 0;
  for_all(500, [&](Choices& choices) {
    ProgramGenerator generator(choices);
    const auto [scope, context] = random_context(generator);
    const model::Type type = choices.one_in(4) ? model::empty_type() : generator.type(2, false);
    const std::string left = generator.computation(type, scope, 1 + choices.below(5));
    const std::string equation =
        concat(context, left, " = ", generator.computation(type, scope, 1 + choices.below(5)));
    const json result = result_of("equiv", equation, {{"counterexample", "true"}, {"prove", "true"}});
    for (const json& proof : result.value("proofs", json::array()))
      require(ask("verify", proof.dump()).status == Status::holds, equation);
    if (result["verdict"] == "equal") return;
    ++different;
    const json& example = result["counterexample"];
    std::string plugged = example["context"];
    require(plugged.replace(plugged.find("[-]"), 3, '(' + left + ')') == example["left"].get<std::string>(),
            equation);
    require(verdict_on(observed(example["left"], 1) + " = " + observed(example["right"], 2)) == "different",
            equation);
  });
  EXPECT_GT(different, 200);
}

TEST(Equiv, SplitsOnSums) {
  EXPECT_EQ(
      ask("equiv", "y : tid option |- case y of { Some a => return () | None => perform_p() } = return ()")
          .output,
      "different: when y = inj2 (): act(p) occurs once on the left, but never on the right\n");
  EXPECT_EQ(ask("equiv", "e : empty |- act_p() = act_q()").output,
            "equal\n# there are no cases: a variable of the context has a type with no values\n");
  EXPECT_THAT(ask("equiv", "wait(0) = return ()", {{"prove", "true"}}).output, HasSubstr("# wait-zero →"));
}

TEST(Programs, FilesSplitIntoEquations) {
  EXPECT_THAT(
      ask("check", "act_p() = act_p();\nstop() = stop(\nact_q() = act_q();\n", {{"programs", "true"}}).output,
      HasSubstr("3 checks: 2 passed"));
  const std::string text =
      "stop() = stop()\nlet a = node_p(0) in\nwait(a) =\nlet a = node_p(0) in\nwait(a);\nreturn ()\n(stop() "
      "= stop()\n"
      "check c: stop() != act_p();\n\na : tid |- wait(a) = wait(())\n";
  EXPECT_THAT(ask("check", text, {{"programs", "true"}}).output,
              testing::MatchesRegex("ok +test:1: equal\nok +test:2: equal\nerror +test:7: .*\nok +test:8 c: "
                                    "different\nerror +test:10: .*"));
}

TEST(Programs, LongAndDeepOnesAreOrdinary) {
  constexpr std::size_t count = 100'000;
  const std::string straight = repeated("perform_p(); ", count) + "stop()";
  EXPECT_EQ(ask("equiv", straight + " = " + repeated("(", count) + "return ()" +
                             repeated("; perform_p())", count) + "; stop()")
                .output,
            "equal\n");
  EXPECT_EQ(
      result_of("run", "let a = node_q(0) in " + repeated("let b = node_p(a) in ", count) + "stop()")["trace"]
          .size(),
      count + 1);
  EXPECT_EQ(ask("equiv",
                "a : tid |- return " + repeated("(a + ", count) + "0" + repeated(")", count) + " = return a")
                .output,
            "equal\n");
  EXPECT_EQ(ask("run", "return (" + repeated("Some ", count) + "0 : " + repeated("(", count) + "tid" +
                           repeated(") option", count) + ")")
                .status,
            Status::holds);
}

TEST(Programs, ExponentialOnesMeetTheBudget) {
  const std::string bomb = repeated("fork(); ", 60) + "stop()";
  for (const char* operation : {"run", "denote"})
    EXPECT_EQ(ask(operation, bomb, {}, {60, 64}).status, Status::limit_reached);
  EXPECT_EQ(ask("equiv", bomb + " = stop()", {}, {60, 64}).status, Status::limit_reached);
  EXPECT_THAT(ask("equiv", "y : " + repeated("tid option * ", 70) + "tid |- stop() = stop()").output,
              HasSubstr("more than a million summands"));
  EXPECT_THAT(messages_of(ask("denote", "let x = return () in " + repeated("let x = return (x, x) in ", 100) +
                                            "return x")),
              HasSubstr("more than a million parts"));
}

}  // namespace
}  // namespace forkwait::test
