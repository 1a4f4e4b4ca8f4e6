#pragma once

#include "normalizer/isomorphism/diagram.hpp"

namespace forkwait::core {

// Puts the nodes of a coloured, undirected graph in a canonical order, within the budget.
// The colours must not decrease from one node to the next.
//
// This is sparsenauty. Traces, from the same package, is not canonical on coloured graphs.
Array<std::uint32_t> order_by_nauty(const Adjacency& graph, const Array<std::uint32_t>& colours);

}  // namespace forkwait::core
