#pragma once

#include <functional>

#include "normalizer/syntax/printer.hpp"
#include "normalizer/syntax/statement.hpp"
#include "proofs/emit/comparison.hpp"
#include "prover/verdict/difference.hpp"

namespace forkwait::core {

// The verdict on the first false link of a chain, or else on its last link.
struct Decision {
  std::uint32_t link;  // between sides `link` and `link` + 1
  Poset left;
  Poset right;
  Comparison comparison;
  // Of an inequality, which has no comparison. The matching is from the coarser side.
  Relation relation = Relation::equal;
  std::optional<Bijection> matching = std::nullopt;

  bool holds() const { return comparison.isomorphism || matching; }
};

// Why a denial fails.
constexpr std::string_view holds_after_all(Relation relation) {
  return relation == Relation::equal ? "the sides are claimed to differ, but are equal"
                                     : "the one side is claimed not to refine the other, but does";
}

// Decides an equation by Theorem 5.4. `on_link` sees the decision on each link up to that one.
Decision decide(const Statement& equation, const std::function<void(const Decision&)>& on_link = {});

// Decides each link in turn, for as long as `visit` returns true.
void decide_each_link(const Statement& equation, const std::function<bool(Decision&)>& visit);

// Of two sides that differ, the one that refines the other, if that is soon found.
std::optional<std::size_t> finer_side(const Decision& decision, const Names& names);

// Why the link is false. The verdict stands even if the budget runs out before a reason is found.
Difference explain(const Decision& decision, const Names& names);

// "inferred context: x:0 | a |-", or nothing if the context was declared or is empty.
std::string inferred_context(const Statement& statement, const Style& style = {});

// The reason for a statement's verdict, with the link that it concerns if there are several.
std::string reason_in(const Statement& equation, const Decision& decision, const Difference& difference);

}  // namespace forkwait::core
