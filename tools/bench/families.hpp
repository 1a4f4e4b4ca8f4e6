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

// A graph of about `size` tasks.
TaskGraph make_family(std::string_view family, std::uint32_t size);

// The same graph with its tasks in a random admissible order.
TaskGraph reordered(const TaskGraph& graph, std::mt19937& random);

// Makes one task in ten also wait for an ancestor that is 2 to `reach` steps away.
TaskGraph with_redundant_edges(TaskGraph graph, std::uint32_t reach, std::mt19937& random);

// The graph without the edges that others imply.
TaskGraph covers_of(TaskGraph graph);

// One fork for each task, around a main thread that stops.
std::string to_term(const TaskGraph& graph);

}  // namespace forkwait::bench
