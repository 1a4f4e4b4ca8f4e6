#pragma once

#include "normalizer/isomorphism/bijection.hpp"
#include "normalizer/poset/order.hpp"

namespace forkwait::core {

// How one order differs from another under a matching of their vertices. Each list is in the vertices of the
// order that has what it lists.
struct Changes {
  std::size_t ordering_count() const { return std::size_t{lost.size()} + gained.size(); }

  Bijection image;  // none for a vertex that is removed
  Array<VertexId> removed;
  Array<VertexId> added;
  // The covers among the matched vertices that do not hold in the other order.
  Array<Cover> lost;
  Array<Cover> gained;
};

Changes changes_under(const Poset& old, const Poset& now, Bijection image);
// Under a matching that makes them few. There are none exactly if the orders are isomorphic.
Changes changes_between(const Poset& old, const Poset& now, const Names& roles);

}  // namespace forkwait::core
