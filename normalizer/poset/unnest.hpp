#pragma once

#include "normalizer/poset/thread_graph.hpp"

namespace forkwait::core {

// Whether some list has a join beside anything else.
bool has_nested_joins(const ThreadGraph& graph);

// Whether writing them out is known to give far more covers than the graph has edges.
bool has_too_many_covers(const ThreadGraph& graph);

// Writes nested joins out, so that every list is either one join or free of joins, and no join lists a
// join. The order is unchanged, but edges may be implied again.
//
// A port that lists a join sees that join's list without its last node, which is a hole with the same
// things below it as the port's own. So k holes that see one barrier share one list.
ThreadGraph unnest_joins(const ThreadGraph& graph);

}  // namespace forkwait::core
