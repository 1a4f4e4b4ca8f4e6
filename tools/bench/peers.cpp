#include "tools/bench/peers.hpp"

#include <algorithm>
#include <bliss/graph.hh>
#include <numeric>

#include "tools/bench/process.hpp"

// nauty's headers are C11.
#define _Thread_local thread_local  // NOLINT(*-reserved-identifier)
#include <traces.h>

namespace forkwait::bench {
namespace {

std::vector<unsigned> colours_of(const TaskGraph& tasks) {
  constexpr unsigned label_count = 8;
  std::vector<unsigned> colours;
  for (const Task& task : tasks) {
    unsigned height = 0;
    for (const std::uint32_t parent : task.parents)
      height = std::max(height, colours[parent] / label_count + 1);
    colours.push_back(height * label_count + static_cast<unsigned>(task.label + 1));
  }
  return colours;
}

}  // namespace

double time_traces(const TaskGraph& tasks) {
  const std::size_t size = tasks.size();
  std::vector<std::vector<int>> neighbours(size);
  for (std::size_t task = 0; task < size; ++task) {
    for (const std::uint32_t parent : tasks[task].parents) {
      neighbours[task].push_back(static_cast<int>(parent));
      neighbours[parent].push_back(static_cast<int>(task));
    }
  }
  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<int> edges;
  for (const std::vector<int>& list : neighbours) {
    starts.push_back(edges.size());
    degrees.push_back(static_cast<int>(list.size()));
    edges.insert(edges.end(), list.begin(), list.end());
  }
  const std::vector<unsigned> colours = colours_of(tasks);
  const auto colour_of = [&](int task) { return colours[static_cast<std::size_t>(task)]; };
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, colour_of);
  std::vector<int> cell_goes_on(size);
  for (std::size_t at = 0; at + 1 < size; ++at)
    cell_goes_on[at] = colour_of(order[at]) == colour_of(order[at + 1]) ? 1 : 0;

  sparsegraph input{edges.size(),
                    starts.data(),
                    static_cast<int>(size),
                    degrees.data(),
                    edges.data(),
                    nullptr,
                    size,
                    size,
                    edges.size(),
                    0};
  sparsegraph canonical{};
  DEFAULTOPTIONS_TRACES(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  TracesStats statistics{};
  std::vector<int> orbits(size);
  const double seconds = seconds_of([&] {
    Traces(&input, order.data(), cell_goes_on.data(), orbits.data(), &options, &statistics, &canonical);
  });
  SG_FREE(canonical);
  return seconds;
}

double time_bliss(const TaskGraph& tasks) {
  bliss::Graph input;
  for (const unsigned colour : colours_of(tasks)) input.add_vertex(colour);
  for (std::uint32_t task = 0; task < tasks.size(); ++task) {
    for (const std::uint32_t parent : tasks[task].parents) input.add_edge(parent, task);
  }
  bliss::Stats statistics;
  return seconds_of([&] { input.canonical_form(statistics, nullptr, nullptr); });
}

}  // namespace forkwait::bench
