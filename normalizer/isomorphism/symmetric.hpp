#pragma once

#include <optional>

#include "normalizer/isomorphism/diagram.hpp"

namespace forkwait::core {

// A canonical order for a graph so symmetric that the choices of Partition::individualize_all cannot
// matter, because every cell that it chooses from is an orbit. An FFT is such a graph, and Traces
// needs 20 s for one of 10,000 tasks.
//
// It finds the automorphisms that prove this, and gives nothing exactly when it is false. That does
// not depend on the numbering, so isomorphic graphs all get their order here, or all from nauty.
std::optional<Array<std::uint32_t>> order_if_symmetric(const Adjacency& graph,
                                                       const Array<std::uint32_t>& colours);

}  // namespace forkwait::core
