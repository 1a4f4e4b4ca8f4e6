#include "tests/model/random_terms.hpp"

namespace forkwait::model {
namespace {

using Op = Term::Op;

Term with_ids_added(Term term, const Ids& added, test::Choices& choices) {
  for (Ids& ids : term.slots) {
    if (!choices.one_in(3)) ids = ids + added;
  }
  for (Term& part : term.parts) part = with_ids_added(std::move(part), added, choices);
  return term;
}

void add_wait_rewrites(const Ids& ids, const Term& body, test::Choices& choices, std::vector<Term>& results) {
  if (ids.empty()) results.push_back(body);
  if (body.is(Op::wait)) results.push_back(wait(ids + body.slots[0], body.parts[0]));
  if (body.is(Op::fork))
    results.push_back(fork(body.name, wait(ids, body.parts[0]), wait(ids, body.parts[1])));
  results.push_back(wait(ids, with_ids_added(body, ids, choices)));
}

void add_fork_rewrites(const std::string& a, const Term& parent, const Term& child,
                       std::vector<Term>& results) {
  if (parent.is(Op::wait) && child.is(Op::wait) && parent.slots == child.slots) {
    results.push_back(wait(child.slots[0], fork(a, parent.parts[0], child.parts[0])));
  }
  if (parent.is(Op::fork) && !mentions(parent.parts[1], a)) {
    results.push_back(fork(parent.name, fork(a, parent.parts[0], child), parent.parts[1]));
  }
  if (child.is(Op::fork))
    results.push_back(fork(child.name, fork(a, parent, child.parts[0]), child.parts[1]));
  if (parent.is(Op::fork) && !mentions(parent.parts[0], a)) {
    results.push_back(fork(parent.name, parent.parts[0], fork(a, parent.parts[1], child)));
  }
  if (parent.is(Op::wait) && parent.slots[0] == Ids{a} && parent.parts[0].is(Op::stop))
    results.push_back(child);
  if (child.is(Op::wait) && child.parts[0].is(Op::stop))
    results.push_back(substituted(parent, a, child.slots[0]));
}

}  // namespace

std::string judgement(const Term& term) { return std::string(context) + to_text(term); }
std::string equation(const Term& left, const Term& right) { return judgement(left) + " = " + to_text(right); }

Ids Generator::ids(const Scope& scope) {
  Ids result;
  for (auto count = choices_.among<std::size_t>({0, 1, 1, 1, 1, 2, 2, 3}); count > 0; --count) {
    // Recent ids are likelier, which makes deeper posets.
    const std::size_t one = choices_.below(scope.size());
    result.insert(scope[std::max(one, choices_.below(scope.size()))]);
  }
  return result;
}

Term Generator::term(std::size_t size) { return term(size, {"a", "b"}); }

Term Generator::term(std::size_t size, Scope scope) {
  if (size <= 1) {
    const std::size_t kind = choices_.below(10);
    if (kind < 2) return stop();
    if (kind < 7) return act(kind < 6 ? "p" : "q");
    Term hole = variable(std::string(1, static_cast<char>('x' + kind - 7)), {});
    while (hole.slots.size() < kind - 7) hole.slots.push_back(ids(scope));
    return hole;
  }
  if (size == 2 || choices_.one_in(4)) {
    Ids awaited = ids(scope);
    return wait(std::move(awaited), term(size - 1, scope));
  }
  Term child = term(1 + choices_.below(choices_.one_in(3) ? size - 2 : 2), scope);
  scope.push_back(fresh());
  Term parent = term(size - std::min(size, 1 + size_of(child)), scope);
  return fork(scope.back(), std::move(parent), std::move(child));
}

Generator::Position Generator::position_in(Term& term) {
  Position position{&term, {"a", "b"}};
  for (std::size_t at = choices_.below(size_of(term)); at > 0;) {
    Term& here = *position.term;
    const bool in_first = --at < size_of(here.parts[0]);
    if (!in_first) at -= size_of(here.parts[0]);
    if (in_first && here.is(Op::fork)) position.scope.push_back(here.name);
    position.term = &here.parts[in_first ? 0 : 1];
  }
  return position;
}

Term Generator::near_miss(Term term) {
  const auto [place, scope] = position_in(term);
  if (!place->slots.empty()) {
    Ids& slot = place->slots[choices_.below(place->slots.size())];
    if (const std::string id = choices_.among(scope); slot.erase(id) == 0) slot.insert(id);
  } else if (place->is(Op::fork) && !mentions(place->parts[0], place->name)) {
    std::swap(place->parts[0], place->parts[1]);
  } else {
    *place = wait({choices_.among(scope)}, *place);
  }
  return term;
}

std::vector<Term> Generator::rewrites(const Term& term) {
  std::vector<Term> results;
  if (term.is(Op::wait)) add_wait_rewrites(term.slots[0], term.parts[0], choices_, results);
  if (term.is(Op::fork)) add_fork_rewrites(term.name, term.parts[0], term.parts[1], results);
  if (!results.empty() && !choices_.one_in(4)) return results;
  const std::string child = fresh();
  return {wait({}, term), fork(child, wait({child}, stop()), term)};
}

// wait-join and fork-sub, right to left.
std::vector<Term> Generator::backward_rewrites(const Term& term, const Scope& scope) {
  const std::string alias = fresh();
  const std::string id = choices_.among(scope);
  std::vector<Term> results{fork(alias, substituted(term, id, {alias}), wait({id}, stop()))};
  if (term.is(Op::wait) && !term.slots[0].empty()) {
    Ids rest = term.slots[0];
    const std::string one = rest.extract(rest.begin()).value();
    results.push_back(wait({one}, wait(rest, term.parts[0])));
  }
  return results;
}

Term Generator::rewritten(Term term, std::size_t steps, bool certifiable) {
  for (; steps > 0; --steps) {
    const auto [place, scope] = position_in(term);
    *place = choices_.among(!certifiable && choices_.one_in(5) ? backward_rewrites(*place, scope)
                                                               : rewrites(*place));
  }
  return term;
}

std::pair<Term, Term> Generator::close_pair(std::size_t size) {
  Term left = term(1 + choices_.below(size));
  Term right = choices_.one_in(3) ? left : near_miss(left);
  right = rewritten(std::move(right), choices_.below(8));
  return {std::move(left), std::move(right)};
}

}  // namespace forkwait::model
