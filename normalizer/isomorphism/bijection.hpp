#pragma once

#include "normalizer/poset/poset.hpp"

namespace forkwait::core {

// The vertex on the right for each vertex on the left.
using Bijection = Array<VertexId, VertexId>;

// Of a map to `size` vertices, which may leave some out as none.
Bijection inverse_of(const Bijection& image, std::uint32_t size);

// Checks Definition 5.1 edge by edge. Every `equal` rests on this. The posets share their Names.
bool is_isomorphism(const Poset& left, const Poset& right, const Bijection& image);

}  // namespace forkwait::core
