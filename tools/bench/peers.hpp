#pragma once

#include "tools/bench/families.hpp"

// Each gives the seconds that a peer takes to label a graph canonically. The graph is coloured by label
// and height, which gives its edges their direction. Building the peer's own structure is not timed.
namespace forkwait::bench {

double time_traces(const TaskGraph& tasks);
double time_bliss(const TaskGraph& tasks);

}  // namespace forkwait::bench
