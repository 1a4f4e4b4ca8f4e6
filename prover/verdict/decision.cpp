#include "prover/verdict/decision.hpp"

#include "proofs/emit/matching.hpp"
#include "prover/verdict/loss.hpp"

namespace forkwait::core {

void decide_each_link(const Statement& equation, const std::function<bool(Decision&)>& visit) {
  const auto poset_at = [&](std::uint32_t side) {
    return poset_of(equation.terms, equation.context, equation.sides[side]);
  };
  Poset left = poset_at(0);
  for (const std::uint32_t link : first(equation.sides.size() - 1)) {
    Poset right = poset_at(link + 1);
    Decision decision{link, std::move(left), std::move(right), {}, equation.relation_at(link)};
    const Names& names = equation.terms.names;
    if (decision.relation == Relation::equal)
      decision.comparison = compare(decision.left, decision.right, names);
    if (decision.relation == Relation::refines)
      decision.matching = match_into(decision.right, decision.left, names);
    if (decision.relation == Relation::is_refined)
      decision.matching = match_into(decision.left, decision.right, names);
    if (!visit(decision)) return;
    left = std::move(decision.right);
  }
}

Decision decide(const Statement& equation, const std::function<void(const Decision&)>& on_link) {
  std::optional<Decision> last;
  const auto visit = [&](Decision& decision) {
    if (on_link) on_link(decision);
    if (!decision.holds() || decision.link + 2 == equation.sides.size()) last = std::move(decision);
    return !last;
  };
  decide_each_link(equation, std::cref(visit));
  return std::move(*last);
}

std::optional<std::size_t> finer_side(const Decision& decision, const Names& names) {
  constexpr std::size_t most_vertices = 5'000;
  constexpr std::size_t allowance = 2'000'000;
  if (decision.left.vertices.size() + decision.left.ports.size() > most_vertices ||
      decision.comparison.fell_back)
    return std::nullopt;
  const std::array posets{&decision.left, &decision.right};
  for (const std::size_t side : {0U, 1U}) {
    try {
      if (match_into(*posets.at(1 - side), *posets.at(side), names, allowance)) return side;
    } catch (const Error& error) {
      if (!error.is_limit()) throw;
    }
  }
  return std::nullopt;
}

Difference explain(const Decision& decision, const Names& names) {
  try {
    if (decision.relation != Relation::equal)
      return explain_loss(decision.left, decision.right, decision.relation, names);
    return explain_difference(decision.left, decision.right, names);
  } catch (const Error& error) {
    if (!error.is_limit()) throw;
    return {concat("no matching of the threads preserves the order (", error.what(),
                   " in looking for a closer reason)"),
            {},
            true};
  }
}

std::string inferred_context(const Statement& statement, const Style& style) {
  if (!statement.context_inferred ||
      (statement.context.variables.empty() && statement.context.inputs.empty()))
    return "";
  Text out(statement.terms.budget());
  write_context(out << "inferred context: ", statement.terms, statement.context, style);
  return out.take();
}

std::string reason_in(const Statement& equation, const Decision& decision, const Difference& difference) {
  if (equation.sides.size() == 2) return difference.reason;
  return concat("link ", decision.link + 1, " of ", equation.sides.size() - 1,
                " is false: ", difference.reason);
}

}  // namespace forkwait::core
