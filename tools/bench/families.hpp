#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace forkwait::bench {

struct Task {
  static constexpr int silent = -1;  // the label of a thread that only waits

  int label = 0;
  std::vector<std::uint32_t> parents;  // earlier tasks
};
using TaskGraph = std::vector<Task>;

inline constexpr std::array<std::string_view, 8> families{"chain", "wide",      "tree",  "barrier",
                                                          "grid",  "butterfly", "local", "scattered"};

// Their neighbours from numerical and data-parallel work.
inline constexpr std::array<std::string_view, 8> shapes{"ring",    "torus", "hypercube", "cholesky",
                                                        "product", "sums",  "pairs",     "shuffle"};

// A graph of about `size` tasks. A shape is one of either list, or "staircase".
TaskGraph make_family(std::string_view family, std::uint32_t size);
TaskGraph make_shape(std::string_view shape, std::uint32_t size);

// Swaps a parent between two tasks of one label and height, so that all degrees stay. Unless `swaps`, which
// is for the shapes where that changes nothing, it moves one task to another parent.
TaskGraph near_miss(TaskGraph graph, bool swaps, std::mt19937& random);

// The same graph with its tasks in a random admissible order.
TaskGraph reordered(const TaskGraph& graph, std::mt19937& random);

// Makes one task in ten also wait for an ancestor that is 2 to `reach` steps away.
TaskGraph with_redundant_edges(TaskGraph graph, std::uint32_t reach, std::mt19937& random);

// The graph without the edges that others imply.
TaskGraph covers_of(TaskGraph graph);

// With a name for each task, as DOT or as a poset in JSON.
std::string to_named_graph(const TaskGraph& graph, bool as_dot);

// One fork for each task, around a main thread that stops.
std::string to_term(const TaskGraph& graph);

}  // namespace forkwait::bench
