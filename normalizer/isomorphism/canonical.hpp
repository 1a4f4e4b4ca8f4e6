#pragma once

#include "normalizer/poset/poset.hpp"

namespace forkwait::core {

// A canonical labelling: an order of the vertices, fit for `reordered`, under which isomorphic posets
// become identical. It depends on the text of labels, and not on how `names` numbers them.
Array<VertexId> canonical_order(const Poset& poset, const Names& names);

}  // namespace forkwait::core
