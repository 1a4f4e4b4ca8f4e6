#pragma once

#include "normalizer/poset/poset.hpp"

namespace forkwait::core {

// The label of an action that stands for a join. It is in no Names.
inline constexpr auto join_label = none<Symbol>;

// The poset of a graph with no implied edge, with an action for each of its joins that is shared, so of
// linear size. If two of these are isomorphic, so are the posets without those actions.
Poset poset_of_generators(const ThreadGraph& graph);

}  // namespace forkwait::core
