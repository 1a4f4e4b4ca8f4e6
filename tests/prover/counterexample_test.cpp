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

TEST(Counterexample, NeedNotHaveASchedule) {
  EXPECT_FALSE(counterexample_to("series(act(p), act(p)) = parallel(act(p), act(p))").contains("schedule"));
  EXPECT_EQ(
      counterexample_to(to_term(model::rook_graph()) + " = " + to_term(model::shrikhande_graph()))["context"],
      "[-]");
}

}  // namespace
}  // namespace forkwait::test
