#pragma once

#include <optional>

#include "normalizer/poset/poset.hpp"

namespace forkwait::core {

inline constexpr std::uint32_t most_small_vertices = 64;

// The same poset as `reduce(flatten(...))`, if it is small enough for a set of vertices to be one word.
// Corpora are mostly such terms, and this is several times quicker.
std::optional<Poset> small_poset_of(const Terms& terms, const Context& context, TermId term);

}  // namespace forkwait::core
