#pragma once

#include <array>
#include <string>
#include <vector>

#include "normalizer/poset/poset.hpp"
#include "prover/verdict/schedule.hpp"

namespace forkwait::core {

// Why two posets are not isomorphic.
struct Difference {
  std::string reason;                           // in the user's names
  std::array<std::vector<VertexId>, 2> marked;  // some vertices that it speaks of, on the left and the right
  bool cut_short = false;                       // by the budget
  std::optional<Schedule> schedule = std::nullopt;  // of the threads, for an inequality
};

// Gives the most local reason that it can find. The posets must differ.
Difference explain_difference(const Poset& left, const Poset& right, const Names& names);

}  // namespace forkwait::core
