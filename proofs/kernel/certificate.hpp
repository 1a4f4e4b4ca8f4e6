#pragma once

#include <array>
#include <string>
#include <string_view>

#include "normalizer/base/lists.hpp"

namespace forkwait::core {

// Dynamic threads (§4.1), or labelled posets (§3.2).
enum class Theory : std::uint8_t { threads, posets };

enum class Rule : std::uint8_t {
  wait_zero,
  wait_join,
  wait_closed,
  wait_fork,
  fork_comm,
  fork_assoc,
  child_main,
  fork_sub,
  node_comm,
  node_trans,
};

struct RuleFacts {
  std::string_view name;
  Theory theory;
  bool reversible;
  bool repeatable;
};

// In the order of Rule.
inline constexpr auto rule_facts = std::to_array<RuleFacts>({
    {"wait-zero", Theory::threads, true, false},
    {"wait-join", Theory::threads, false, false},
    {"wait-closed", Theory::threads, false, false},
    {"wait-fork", Theory::threads, true, false},
    {"fork-comm", Theory::threads, false, true},
    {"fork-assoc", Theory::threads, true, false},
    {"child-main", Theory::threads, true, false},
    {"fork-sub", Theory::threads, false, false},
    {"node-comm", Theory::posets, false, true},
    {"node-trans", Theory::posets, false, false},
});
constexpr const RuleFacts& facts_of(Rule rule) { return rule_facts.at(index(rule)); }
constexpr std::string_view name_of(Theory theory) { return theory == Theory::threads ? "threads" : "posets"; }

struct Step {
  Rule rule;
  std::uint32_t at;  // subterms count from 0, in the order in which they begin in the text
  bool reverse = false;
  std::uint32_t times = 1;                    // stands for steps at `at`, `at` + 1, ...
  std::uint32_t slots = none<std::uint32_t>;  // for wait-closed: a list in Derivation::slots, or none for all
};

// The steps that rewrite one side.
struct Derivation {
  explicit Derivation(Budget& budget) : steps(budget), slots(budget) {}

  std::uint64_t length() const {
    std::uint64_t total = 0;
    for (const Step& step : steps) total += step.times;
    return total;
  }

  Array<Step> steps;
  Lists<std::uint32_t> slots;  // each in increasing order
};

// An unchecked claim that both sides of `goal` rewrite to the same term.
struct Certificate {
  Theory theory;
  std::string goal;
  Derivation left;
  Derivation right;
};

}  // namespace forkwait::core
