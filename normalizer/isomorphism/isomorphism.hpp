#pragma once

#include <optional>

#include "normalizer/isomorphism/bijection.hpp"

namespace forkwait::core {

struct Comparison {
  std::optional<Bijection> isomorphism;  // checked by is_isomorphism
  bool fell_back = false;                // the fast matcher could not tell, and canonical labelling did
};

// Decides whether two posets over the same `names` are isomorphic.
Comparison compare(const Poset& left, const Poset& right, const Names& names);

}  // namespace forkwait::core
