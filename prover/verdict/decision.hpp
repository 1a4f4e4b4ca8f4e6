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

  bool equal() const { return comparison.isomorphism.has_value(); }
};

inline constexpr std::string_view equal_after_all = "the sides are claimed to differ, but are equal";

// Decides an equation by Theorem 5.4. `on_link` sees the decision on each link up to that one.
Decision decide(const Statement& equation, const std::function<void(const Decision&)>& on_link = {});

// Decides each link in turn, for as long as `visit` returns true.
void decide_each_link(const Statement& equation, const std::function<bool(Decision&)>& visit);

// Why the sides differ. The verdict stands even if the budget runs out before a reason is found.
Difference explain(const Decision& decision, const Names& names);

// "inferred context: x:0 | a |-", or nothing if the context was declared or is empty.
std::string inferred_context(const Statement& statement, const Style& style = {});

// The reason for a statement's verdict, with the link that it concerns if there are several.
std::string reason_in(const Statement& equation, const Decision& decision, const Difference& difference);

}  // namespace forkwait::core
