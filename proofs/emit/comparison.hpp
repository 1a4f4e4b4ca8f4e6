#pragma once

#include <optional>

#include "normalizer/isomorphism/bijection.hpp"
#include "proofs/kernel/refutation.hpp"

namespace forkwait::core {

struct Comparison {
  std::optional<Bijection> isomorphism;  // checked by is_isomorphism
  std::optional<Refutation> refutation;  // checked by the kernel; not needed if counts or refinement differ
  bool fell_back = false;                // the fast matcher could not tell, and the search did
};

// Decides whether two posets over the same `names` are isomorphic.
Comparison compare(const Poset& left, const Poset& right, const Names& names);

}  // namespace forkwait::core
