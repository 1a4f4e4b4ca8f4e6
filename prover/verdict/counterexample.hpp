#pragma once

#include <optional>
#include <string>
#include <vector>

#include "normalizer/syntax/statement.hpp"
#include "prover/verdict/schedule.hpp"

namespace forkwait::core {

// A closing substitution and a closing context (Theorem 6.1) under which two terms have different
// posets, even with the end vertex ignored. All terms are in core syntax.
struct Counterexample {
  struct Replacement {
    std::string variable;
    std::vector<std::string> parameters;
    std::string term;
  };

  std::vector<Replacement> substitution;
  std::string context;  // with [-] for the hole
  std::array<std::string, 2> closed;
  std::optional<Schedule> schedule;
};

// For the sides `link` and `link` + 1, which must differ. The result is confirmed, and then made small. Its
// terms are in core syntax, or if `folded` and not too large, in the notation of the equation.
Counterexample find_counterexample(const Statement& equation, std::uint32_t link, bool folded = false);

}  // namespace forkwait::core
