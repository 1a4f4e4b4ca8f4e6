#include "tests/model/poset.hpp"

#include <gmock/gmock.h>

#include <bitset>
#include <nlohmann/json.hpp>
#include <random>

#include "normalizer/poset/small_poset.hpp"
#include "normalizer/poset/transitive_reduction.hpp"
#include "normalizer/syntax/preamble.hpp"
#include "prover/graphs/poset_json.hpp"
#include "tests/model/random_terms.hpp"
#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

using namespace core;
using model::operator+;  // NOLINT(misc-unused-using-decls): the check overlooks operators

model::Poset from_closed_json(const std::string& text) {
  const auto json = nlohmann::json::parse(text);
  model::Poset poset;
  for (const auto& vertex : json["vertices"]) {
    const std::string kind = vertex["kind"];
    poset.vertices.push_back(
        {kind == "end" ? kind : kind + ' ' + vertex["label"].get<std::string>(), {}, {}});
    for (std::set<std::size_t> seen : vertex.value("sees", nlohmann::json::array())) {
      require(seen.erase(vertex["id"].get<std::size_t>()) == 1, "a hole must see itself: " + text);
      poset.vertices.back().sees.push_back(seen);
    }
  }
  for (const auto& pair : json["order"]) poset.vertices.at(pair[1]).below.insert(pair[0].get<std::size_t>());
  return poset;
}

TEST(Poset, IsTheModelsPoset) {
  for_all(1500, [](Choices& choices) {
    const model::Term term = model::Generator(choices).term(1 + choices.below(40));
    const Reply reply = ask("poset", model::judgement(term), {{"closed", "true"}});
    require(model::isomorphic(from_closed_json(reply.output), model::interpret(term, {"a", "b"})),
            model::judgement(term));
  });
}

// Small terms take a short cut, and this holds the way of large terms against it, and so against the model.
TEST(Poset, IsTheSameWhicheverWayItIsBuilt) {
  for_all(4000, [](Choices& choices) {
    const std::string text = model::judgement(model::Generator(choices).term(1 + choices.below(170)));
    Budget budget;
    const Statement statement = read_statement({text}, Shape::term, budget);
    const auto written = [&](const Poset& poset) {
      Text out(budget);
      write_poset_json(out << poset.sets.size(), poset, statement.terms.names, Sets::least);
      return out.take();
    };
    const std::optional<Poset> small = small_poset_of(statement.terms, statement.context, statement.sides[0]);
    const Poset general = reduce(flatten(statement.terms, statement.context, statement.sides[0]));
    require(small ? written(*small) == written(general) : general.vertices.size() > 50, text);
  });
}

TEST(Poset, IsWrittenWithLeastGenerators) {
  EXPECT_EQ(nlohmann::json::parse(
                ask("poset", "x:1 | a1, a2 |- fork(b1. wait(b1, x(b1 + a2)), wait(a1, act(σ1)))").output),
            nlohmann::json::parse(read_file(source_path("tests/frozen/poset-v1.json"))));
}

// The definition of §4.2, read off the text.
void require_closure_conditions(const model::Term& normal_form) {
  std::map<std::string, model::Ids> waits_of;
  const auto require_closed = [&](const model::Ids& ids) {
    for (const std::string& id : ids)
      require(ids + waits_of[id] == ids, "not closed: " + to_text(normal_form));
  };
  const model::Term* rest = &normal_form;
  for (; rest->is(model::Term::Op::fork); rest = rest->parts.data()) {
    const model::Term& child = rest->parts[1];
    require(child.is(model::Term::Op::wait) && child.parts[0].parts.empty() &&
                !child.parts[0].is(model::Term::Op::stop),
            "shape");
    require_closed(child.slots[0]);
    for (const model::Ids& argument : child.parts[0].slots) {
      require_closed(argument);
      require(argument + child.slots[0] == argument, "an argument lacks the wait's ids");
    }
    waits_of[rest->name] = child.slots[0];
  }
  require(rest->is(model::Term::Op::wait) && rest->parts[0].is(model::Term::Op::stop),
          "shape of the main thread");
  require_closed(rest->slots[0]);
}

TEST(NormalForm, IsEqualToTheTermAndMeetsTheClosureConditions) {
  for_all(500, [](Choices& choices) {
    const model::Term term = model::Generator(choices).term(1 + choices.below(30));
    const model::Term normal_form = model::parse(ask("normalize", model::judgement(term)).output);
    require_closure_conditions(normal_form);
    require(model::equal(term, normal_form), model::judgement(term));
  });
}

TEST(NormalForm, ReducedNeedsEveryIdThatItHas) {
  for_all(200, [](Choices& choices) {
    const model::Term term = model::Generator(choices).term(1 + choices.below(24));
    model::Term reduced =
        model::parse(ask("normalize", model::judgement(term), {{"reduced", "true"}}).output);
    require(model::equal(term, reduced), model::judgement(term));
    const std::function<void(model::Term&)> try_dropping = [&](model::Term& part) {
      for (model::Ids& slot : part.slots) {
        for (const std::string& id : model::Ids(slot)) {
          slot.erase(id);
          require(!model::equal(term, reduced),
                  id + " is implied in the normal form of " + model::judgement(term));
          slot.insert(id);
        }
      }
      std::ranges::for_each(part.parts, try_dropping);
    };
    try_dropping(reduced);
  });
}

TEST(NormalForm, AvoidsTheNamesOfInputs) {
  EXPECT_EQ(ask("normalize", "wait(b1, act(p))").output,
            "- | b1 |- fork(b2. wait(b1 + b2, stop), wait(b1, act(p)))\n");
}

// Large enough for several blocks of a sweep, and for searches that are cut short.
TEST(TransitiveReduction, AgreesWithTheClosure) {
  constexpr std::uint32_t size = 6000;
  for (const auto& [window, extra_odds] :
       {std::pair{3U, 1U}, {60U, 1U}, {size, 1U}, {1U, 10U}, {500U, 20U}, {size, 5U}}) {
    std::mt19937 random(window);
    Budget budget;
    Dag dag(budget);
    std::vector<std::bitset<size>> below(size);
    std::vector<std::vector<std::uint32_t>> covers(size);
    dag.close();
    for (std::uint32_t node = 1; node < size; ++node) {
      dag.push(node - 1 - index(random() % std::min(node, window)));
      if (random() % extra_odds == 0)
        dag.append(std::array{node - 1 - index(random() % std::min(node, window)), index(random() % node)});
      for (int wide = node % 1000 == 0 ? 300 : 0; wide > 0; --wide) dag.push(index(random() % node));
      sort_open(dag);
      dag.close();
      for (const std::uint32_t lower : dag[node]) below[node] |= below[lower];
      std::ranges::copy_if(dag[node], std::back_inserter(covers[node]),
                           [&](std::uint32_t lower) { return !below[node][lower]; });
      for (const std::uint32_t lower : dag[node]) below[node].set(lower);
    }
    reduce_transitively(dag);
    for (const std::uint32_t node : dag.keys())
      ASSERT_THAT(dag[node], testing::ElementsAreArray(covers[node])) << window;
  }
}

// Within 64 MiB, which the k² = 400 million pairs would not fit.
std::size_t entries_of(const std::string& text) {
  Budget budget(60, 64 * mebibyte);
  const Statement statement = read_statement({text}, Shape::term, budget);
  return poset_of(statement.terms, statement.context, statement.sides[0]).sets.items().size();
}

TEST(Poset, BarriersCostLinearSpace) {
  constexpr std::size_t k = 20'000;
  const std::string barrier = "parallel(" + repeated("act(p), ", k) + "stop)";
  const auto after_barrier = [&](const std::string& task) {
    return "fork(c. fork(w. " + repeated("fork(t. ", k) + "stop" + repeated(", " + task + ")", k) + ", " +
           barrier + "), act(q))";
  };
  for (const char* task : {"wait(w, act(q))", "wait(w + c, act(q))", "wait(w, perform(q, act(q)))", "y(w)",
                           "wait(c, y(w + c))"}) {
    EXPECT_LE(entries_of(after_barrier(task)), 3 * k) << task;
  }
}

TEST(Poset, WaitingForAPipelineInTurnCostsLinearSpace) {
  constexpr std::size_t k = 20'000;
  std::string text = "node(p, 0, t0. ";
  for (std::size_t task = 1; task <= 3 * k; ++task) text += concat("node(p, t", task - 1, ", t", task, ". ");
  for (std::size_t task = 1; task <= k; ++task) text += concat("wait(t", 3 * task, ", node(q, 0, f. ");
  EXPECT_LE(entries_of(text + "end" + repeated(")", 5 * k + 1)), 4 * k);
}

}  // namespace
}  // namespace forkwait::test
