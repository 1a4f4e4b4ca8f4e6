#include "prover/z3/problem.hpp"

#include <map>
#include <set>

namespace forkwait::core {
namespace {

// Symbols are made of numbers alone. The user's names appear only in comments, on one line each.
class ScriptWriter {
 public:
  explicit ScriptWriter(Budget& budget) : declarations_(budget), background_(budget), facts_(budget) {}

  void declare(std::string_view symbol, std::string_view sort, std::string_view comment = "") {
    declarations_ << "(declare-const " << symbol << ' ' << sort << ')' << (comment.empty() ? "" : " ; ")
                  << comment << '\n';
  }
  void require(std::string_view formula) {
    count();
    ++problem_.background;
    background_ << "(assert " << formula << ")\n";
  }
  void state(std::string_view formula, std::string meaning) {
    count();
    facts_ << "(assert (! " << formula << " :named fact" << problem_.facts.size() << ")) ; " << meaning
           << '\n';
    problem_.facts.push_back(std::move(meaning));
  }

  Problem finish(std::string_view title) {
    problem_.script = concat("; ", title, "\n(set-logic QF_IDL)\n", declarations_.view(), background_.view(),
                             facts_.view(), "(check-sat)\n");
    return std::move(problem_);
  }

 private:
  void count() const {
    if (problem_.background + problem_.facts.size() < most_constraints) return;
    throw Error(ErrorCode::size_limit, concat("the poset needs more than ", most_constraints,
                                              " constraints, which is too many for Z3"));
  }

  Text declarations_;
  Text background_;
  Text facts_;
  Problem problem_;
};

// A well-formed poset is one whose vertices can be given times, with the inputs first, the end last, and
// each vertex after what is below it or seen by it. A closed one must also list all that its lists imply.
class WellformednessEncoder {
 public:
  explicit WellformednessEncoder(const WrittenPoset& poset) : poset_(poset), script_(poset.budget()) {}

  Problem run() {
    script_.declare("first", "Int");
    script_.declare("last", "Int");
    for (const VertexId vertex : poset_.vertices.keys()) {
      script_.declare(time(vertex), "Int", poset_.describe(vertex));
      script_.require(concat("(and (<= first ", time(vertex), ") (<= ", time(vertex), " last))"));
      const Kind kind = poset_.vertices[vertex].kind;
      if (kind == Kind::input)
        script_.state(concat("(<= ", time(vertex), " first)"),
                      concat("the input ", poset_.describe(vertex), " is minimal"));
      if (kind == Kind::end)
        script_.state(concat("(<= last ", time(vertex), ')'), "the end is maximal, and nothing sees it");
      encode_list({vertex, 0}, poset_.below[vertex]);
      for (const std::uint32_t k : first(poset_.vertices[vertex].arity)) {
        encode_list({vertex, k + 1}, poset_.sees[poset_.vertices[vertex].first_argument + k]);
      }
    }
    return script_.finish("Satisfiable exactly if the poset is well-formed (Definition 5.2).");
  }

 private:
  // What is below a vertex, or, from 1, what one of its arguments sees.
  struct List {
    VertexId owner;
    std::uint32_t argument;
  };

  static std::string time(VertexId vertex) { return concat("time", index(vertex)); }
  static std::string listed(List list, VertexId member) {
    return concat("in", index(list.owner), '_', list.argument, '_', index(member));
  }

  std::string meaning(List list, VertexId member, bool holds) const {
    if (list.argument == 0)
      return concat(poset_.describe(member), holds ? " is before " : " is not listed before ",
                    poset_.describe(list.owner));
    return concat("argument ", list.argument, " of ", poset_.describe(list.owner),
                  holds ? " sees " : " does not see ", poset_.describe(member));
  }

  void encode_list(List list, std::span<const VertexId> members) {
    std::set<VertexId> mentioned(members.begin(), members.end());
    if (poset_.closed && list.argument > 0) {
      mentioned.insert(list.owner);
      script_.state(listed(list, list.owner), concat("argument ", list.argument, " of ",
                                                     poset_.describe(list.owner), " must see its own hole"));
    }
    for (const VertexId member : poset_.closed ? members : members.first(0)) {
      for (const VertexId lower : poset_.below[member]) {
        mentioned.insert(lower);
        script_.require(concat("(=> (and ", listed(list, member), ' ', listed({member, 0}, lower), ") ",
                               listed(list, lower), ')'));
      }
    }
    for (const VertexId member : mentioned) {
      const bool holds = std::ranges::binary_search(members, member);
      const std::string symbol = listed(list, member);
      script_.declare(symbol, "Bool");
      script_.state(holds ? symbol : concat("(not ", symbol, ')'), meaning(list, member, holds));
      if (list.argument == 0 || member != list.owner)
        script_.require(concat("(=> ", symbol, " (< ", time(member), ' ', time(list.owner), "))"));
    }
  }

  const WrittenPoset& poset_;
  ScriptWriter script_;
};

// A small poset with its relations written out.
struct Relations {
  explicit Relations(const Poset& poset) {
    SetReader sets(poset, Sets::closed, sizeof(VertexId));
    for (const VertexId vertex : poset.vertices.keys()) {
      auto& own = lists.emplace_back();
      const auto add = [&](std::span<const VertexId> set) { own.emplace_back(set.begin(), set.end()); };
      add(sets.below(vertex));
      for (const SetId sight : poset.sights(vertex)) add(sets.seen(vertex, sight));
      auto& profile = profiles.emplace_back(std::vector<std::size_t>{0, index(poset.vertices[vertex].kind),
                                                                     index(poset.vertices[vertex].label)});
      for (const auto& list : own) profile.push_back(list.size());
      for (const VertexId lower : own.front()) ++profiles[index(lower)].front();
    }
  }

  std::vector<std::vector<std::vector<VertexId>>>
      lists;                                       // for each vertex: below it, then each argument's sight
  std::vector<std::vector<std::size_t>> profiles;  // its label and degrees, which any isomorphism keeps
};

}  // namespace

Problem wellformedness_problem(const WrittenPoset& poset) { return WellformednessEncoder(poset).run(); }

std::optional<Problem> isomorphism_problem(const Poset& left, const Poset& right) {
  if (std::max(left.vertices.size(), right.vertices.size()) > most_matched_vertices) return std::nullopt;
  const std::array sides{Relations(left), Relations(right)};
  ScriptWriter script(left.budget());
  const auto may_match = [&](VertexId from, VertexId to) {
    return sides[0].profiles[index(from)] == sides[1].profiles[index(to)];
  };
  const auto match = [](VertexId from, VertexId to) { return concat("match", index(from), '_', index(to)); };
  const auto matches_among = [&](VertexId from, auto&& targets) {
    std::string formula = "(or false false";
    for (const VertexId to : targets) formula += may_match(from, to) ? ' ' + match(from, to) : "";
    return formula + ')';
  };

  // Counting is hard for a solver, so it is told that a bijection needs equally many of each profile.
  std::map<std::vector<std::size_t>, std::array<std::size_t, 2>> counts;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const auto& profile : sides.at(side).profiles) ++counts[profile].at(side);
  }
  for (const auto& [profile, count] : counts) script.require(concat("(= ", count[0], ' ', count[1], ')'));

  // An injection that maps each list into one of the same size.
  for (const VertexId from : left.vertices.keys()) {
    script.require(matches_among(from, right.vertices.keys()));
    for (const VertexId to : right.vertices.keys()) {
      if (!may_match(from, to)) continue;
      script.declare(match(from, to), "Bool");
      std::string consequences = "(and true true";
      for (const VertexId other : first<VertexId>(index(from)))
        consequences += may_match(other, to) ? concat(" (not ", match(other, to), ')') : "";
      for (const VertexId other : first<VertexId>(index(to)))
        consequences += may_match(from, other) ? concat(" (not ", match(from, other), ')') : "";
      for (std::size_t k = 0; k < sides[0].lists[index(from)].size(); ++k) {
        for (const VertexId member : sides[0].lists[index(from)][k])
          consequences += ' ' + matches_among(member, sides[1].lists[index(to)][k]);
      }
      script.require(concat("(=> ", match(from, to), ' ', consequences, "))"));
    }
  }
  return script.finish("Satisfiable exactly if the posets are isomorphic (Definition 5.1).");
}

}  // namespace forkwait::core
