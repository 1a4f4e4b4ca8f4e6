#include "prover/verdict/decision.hpp"

namespace forkwait::core {

void decide_each_link(const Statement& equation, const std::function<bool(Decision&)>& visit) {
  const auto poset_at = [&](std::uint32_t side) {
    return poset_of(equation.terms, equation.context, equation.sides[side]);
  };
  Poset left = poset_at(0);
  for (const std::uint32_t link : first(equation.sides.size() - 1)) {
    Poset right = poset_at(link + 1);
    Comparison comparison = compare(left, right, equation.terms.names);
    Decision decision{link, std::move(left), std::move(right), std::move(comparison)};
    if (!visit(decision)) return;
    left = std::move(decision.right);
  }
}

Decision decide(const Statement& equation, const std::function<void(const Decision&)>& on_link) {
  std::optional<Decision> last;
  const auto visit = [&](Decision& decision) {
    if (on_link) on_link(decision);
    if (!decision.equal() || decision.link + 2 == equation.sides.size()) last = std::move(decision);
    return !last;
  };
  decide_each_link(equation, std::cref(visit));
  return std::move(*last);
}

Difference explain(const Decision& decision, const Names& names) {
  try {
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
