#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/model/graphs.hpp"
#include "tests/model/poset.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using model::Term;
using nlohmann::json;

json counterexample_to(const std::string& equation) {
  return json::parse(ask("decide", equation, {{"format", "json"}, {"counterexample", "true"}}).output)
      .at("counterexample");
}

// Primes keep the ids of a replacement apart from the term's.
Term primed(Term term) {
  if (term.is(Term::Op::fork)) term.name += '\'';
  for (model::Ids& ids : term.slots) {
    for (const std::string& id : std::exchange(ids, {})) ids.insert(id + '\'');
  }
  for (Term& part : term.parts) part = primed(std::move(part));
  return term;
}

Term replacing(Term term, const json& substitution, const Term* hole = nullptr) {
  for (Term& part : term.parts) part = replacing(std::move(part), substitution, hole);
  if (!term.is(Term::Op::variable)) return term;
  if (hole != nullptr) return *hole;
  const json& replacement = substitution.at(term.name);
  Term body = primed(model::parse(replacement["term"].get<std::string>()));
  for (std::size_t k = 0; k < term.slots.size(); ++k)
    body = substituted(body, replacement["parameters"].at(k).get<std::string>() + '\'', term.slots[k]);
  return body;
}

model::Poset without_end(const Term& closed) {
  model::Poset poset = model::interpret(closed, {});
  poset.vertices.pop_back();
  return poset;
}

bool can_run(const model::Poset& poset, std::span<const std::string> actions,
             const std::set<std::size_t>& done = {}) {
  for (std::size_t next = 0; !actions.empty() && next < poset.vertices.size(); ++next) {
    if (done.contains(next) || poset.vertices[next].label != "action " + actions.front() ||
        !std::ranges::includes(done, poset.vertices[next].below))
      continue;
    std::set<std::size_t> more = done;
    more.insert(next);
    if (can_run(poset, actions.subspan(1), more)) return true;
  }
  return actions.empty();
}

TEST(Counterexample, IsConfirmedByTheModel) {
  int schedules = 0;
  for_all(1000, [&](Choices& choices) {
    const auto [left, right] = model::Generator(choices).close_pair(20);
    if (model::equal(left, right)) return;
    const json example = counterexample_to(model::equation(left, right));
    const std::string message = model::equation(left, right) + '\n' + example.dump();
    std::map<std::string, model::Poset> posets;
    for (const auto& [side, term] : {std::pair{"left", left}, {"right", right}}) {
      const Term closed = model::parse(example[side].get<std::string>());
      const Term inside = replacing(term, example["substitution"]);
      require(
          model::equal(closed, replacing(model::parse(example["context"].get<std::string>()), {}, &inside)),
          message);
      posets[side] = without_end(closed);
    }
    require(!model::isomorphic(posets["left"], posets["right"]), message);
    if (!example.contains("schedule")) return;
    ++schedules;
    const std::vector<std::string> actions = example["schedule"]["actions"];
    const std::string allower = example["schedule"]["allowed_by"];
    require(actions.size() == posets[allower].vertices.size() && can_run(posets[allower], actions), message);
    require(!can_run(posets[allower == "left" ? "right" : "left"],
                     std::span(actions).first(example["schedule"]["prefix"])),
            message);
  });
  EXPECT_GT(schedules, 200);
}

TEST(Counterexample, KeepsOnlyWhatItNeeds) {
  const json example = counterexample_to(
      "x:0, y:1 | a |- parallel(y(a), series(act(p), act(q))) = parallel(y(a), act(p), act(q))");
  EXPECT_EQ(example["substitution"]["x"]["term"], "stop");
  EXPECT_EQ(example["substitution"]["y"]["term"], "stop");
  EXPECT_EQ(example["context"], "[-]");
  EXPECT_EQ(example["schedule"],
            json::parse(R"({"actions": ["q", "p"], "allowed_by": "right", "prefix": 1})"));
}

TEST(Counterexample, AvoidsTheUsersLabels) {
  EXPECT_EQ(
      counterexample_to(
          "parallel(x, act(x_runs)) = parallel(act(x_runs), act(x_runs'))")["substitution"]["x"]["term"],
      "stop");
  EXPECT_EQ(counterexample_to("parallel(x, act(x_runs)) = act(x_runs)")["substitution"]["x"]["term"],
            "act(x_runs')");
}

TEST(Counterexample, OfLargeTermsLeadsWithAScheduleAndShowsWhatMatters) {
  const auto pipeline = [](const std::string& deploy_needs) {
    std::string text = "node(s0, 0, t0. ";
    for (int k = 1; k < 100; ++k)
      text += "node(s" + std::to_string(k) + ", t" + std::to_string(k - 1) + ", t" + std::to_string(k) + ". ";
    return text + "node(deploy, " + deploy_needs + ", d. end" + repeated(")", 101);
  };
  const std::string equation = pipeline("t2") + " = " + pipeline("t1");
  const std::string text = ask("decide", equation, {{"counterexample", "true"}}).output;
  EXPECT_THAT(
      text,
      testing::HasSubstr(
          "counterexample:\n  the right can run s0, s1, deploy, s2, s3, s4, (89 more), s94, s95, "
          "s96, s97, s98, s99; "
          "the left cannot begin with s0, s1, deploy\n"
          "  left has  fork(t2. …, wait(t1, act(s2)))\n            fork(d. …, wait(t2, act(deploy)))\n"
          "  right has fork(t2. …, wait(t1, act(s2)))\n            fork(d. …, wait(t1, act(deploy)))\n"));
  EXPECT_THAT(ask("decide", equation, {{"counterexample", "true"}, {"full", "true"}}).output,
              testing::HasSubstr("s50"));
  const auto answer =
      nlohmann::json::parse(ask("decide", equation, {{"counterexample", "true"}, {"format", "json"}}).output);
  EXPECT_THAT(answer["counterexample"]["left"].get<std::string>(), testing::HasSubstr("s50"));
}

TEST(Counterexample, AScheduleOfManyActionsIsOneThatOnlyOneSideHas) {
  int found = 0;
  for_all(200, [&](Choices& choices) {
    constexpr std::size_t size = 70;
    std::array<std::vector<std::set<std::size_t>>, 2> parents;
    for (std::size_t task = 0; task < size; ++task)
      parents[0].push_back(task == 0 ? std::set<std::size_t>()
                                     : std::set{choices.below(task), choices.below(task)});
    parents[1] = parents[0];
    const std::size_t changed = 1 + choices.below(size - 1);
    parents[1][changed] = {choices.below(changed)};
    if (choices.one_in(5)) parents[1].pop_back();
    const auto term_of = [&](std::size_t side) {
      std::string text;
      for (std::size_t task = 0; task < parents.at(side).size(); ++task) {
        text += "node(" + std::to_string(task) + ", 0";
        for (const std::size_t parent : parents.at(side)[task]) text += " + t" + std::to_string(parent);
        text += ", t" + std::to_string(task) + ". ";
      }
      return text + "end" + repeated(")", parents.at(side).size());
    };
    const auto answer = nlohmann::json::parse(
        ask("decide", term_of(0) + " = " + term_of(1), {{"counterexample", "true"}, {"format", "json"}})
            .output);
    if (answer["verdict"] == "equal") return;
    const nlohmann::json& schedule = answer["counterexample"].at("schedule");
    const auto done_by = [&](std::size_t side) {
      std::set<std::size_t> done;
      for (const std::string action : schedule["actions"]) {
        const std::size_t task = std::stoul(action);
        if (task >= parents.at(side).size() || !std::ranges::includes(done, parents.at(side)[task])) break;
        done.insert(task);
      }
      return done.size();
    };
    const std::size_t side = schedule["allowed_by"] == "left" ? 0 : 1;
    require(done_by(side) == parents.at(side).size() && done_by(1 - side) < schedule["prefix"],
            answer.dump());
    ++found;
  });
  EXPECT_GT(found, 100);
}

TEST(Counterexample, NeedNotHaveASchedule) {
  EXPECT_FALSE(counterexample_to("series(act(p), act(p)) = parallel(act(p), act(p))").contains("schedule"));
  EXPECT_EQ(
      counterexample_to(to_term(model::rook_graph()) + " = " + to_term(model::shrikhande_graph()))["context"],
      "[-]");
}

}  // namespace
}  // namespace forkwait::test
