#pragma once

#include <optional>
#include <vector>

#include "normalizer/base/text.hpp"
#include "prover/graphs/written_poset.hpp"

// Questions about posets as constraints in SMT-LIB. They share no logic with the native checks.
namespace forkwait::core {

struct Problem {
  std::string script;
  std::size_t background = 0;      // how many assertions, at the start, are no facts
  std::vector<std::string> facts;  // what each further assertion says, in the user's names
};

inline constexpr std::size_t most_constraints = 200'000;
inline constexpr std::uint32_t most_matched_vertices = 40;

// Satisfiable exactly if the poset is well-formed. Throws past `most_constraints`.
Problem wellformedness_problem(const WrittenPoset& poset);

// Satisfiable exactly if the posets are isomorphic. Gives nothing past `most_matched_vertices`.
std::optional<Problem> isomorphism_problem(const Poset& left, const Poset& right);

}  // namespace forkwait::core
