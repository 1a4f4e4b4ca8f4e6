#include <bit>
#include <cmath>

#include "tools/bench/families.hpp"

namespace forkwait::bench {
namespace {

using Number = std::uint32_t;

Number push(TaskGraph& graph, int label, std::vector<Number> parents = {}) {
  graph.push_back({label, std::move(parents)});
  return static_cast<Number>(graph.size() - 1);
}

Number root_of(double size, double degree) {
  return static_cast<Number>(std::lround(std::pow(size, 1 / degree)));
}

// Each step has a task for each cell of a wrapped grid, after that cell and its neighbours in the step
// before.
TaskGraph stencil(Number steps, Number rows, Number columns) {
  TaskGraph graph(std::size_t{rows} * columns);
  for (Number task = rows * columns; task < steps * rows * columns; ++task) {
    const Number start = (task / (rows * columns) - 1) * rows * columns;
    const auto cell = [&](Number down, Number across) {
      return start + (task / columns + down) % rows * columns + (task + across) % columns;
    };
    push(graph, 0, {cell(0, 0), cell(0, 1), cell(0, columns - 1)});
    if (rows > 1) graph.back().parents.insert(graph.back().parents.end(), {cell(1, 0), cell(rows - 1, 0)});
  }
  return graph;
}

TaskGraph hypercube(Number size) {
  TaskGraph graph(std::bit_ceil(size));
  for (Number subset = 0; subset < graph.size(); ++subset) {
    for (Number rest = subset; rest != 0; rest &= rest - 1)
      graph[subset].parents.push_back(subset ^ (rest & -rest));
  }
  return graph;
}

TaskGraph cholesky(Number tiles) {
  TaskGraph graph;
  std::vector<std::vector<Number>> writers(std::size_t{tiles} * tiles);
  const auto update = [&](int label, Number tile, std::initializer_list<Number> read) {
    std::vector<Number> parents = writers[tile];
    for (const Number other : read) parents.push_back(writers[other].front());
    writers[tile] = {push(graph, label, parents)};
  };
  for (Number k = 0; k < tiles; ++k) {
    update(0, k * tiles + k, {});
    for (Number i = k + 1; i < tiles; ++i) update(1, i * tiles + k, {k * tiles + k});
    for (Number i = k + 1; i < tiles; ++i) {
      update(2, i * tiles + i, {i * tiles + k});
      for (Number j = k + 1; j < i; ++j) update(3, i * tiles + j, {i * tiles + k, j * tiles + k});
    }
  }
  return graph;
}

TaskGraph product(Number tiles, bool in_a_row) {
  TaskGraph graph(std::size_t{tiles} * tiles);
  graph.resize(2 * graph.size(), {1, {}});
  for (Number tile = 0; tile < tiles * tiles; ++tile) {
    std::vector<Number> products;
    for (Number k = 0; k < tiles; ++k) {
      const Number own = push(graph, 2, {tile / tiles * tiles + k, (tiles + k) * tiles + tile % tiles});
      if (in_a_row && k > 0) graph.back().parents.push_back(products.back());
      products.push_back(own);
    }
    if (!in_a_row) push(graph, 3, products);
  }
  return graph;
}

TaskGraph all_pairs(Number loads) {
  TaskGraph graph(loads);
  std::vector<Number> pairs;
  for (Number pair = 0; pair < loads * loads; ++pair) {
    if (pair % loads < pair / loads) pairs.push_back(push(graph, 1, {pair % loads, pair / loads}));
  }
  push(graph, 2, pairs);
  return graph;
}

TaskGraph shuffle(Number maps) {
  TaskGraph graph(maps);
  for (Number reduce = 0; reduce < maps; ++reduce) {
    std::vector<Number> copies;
    for (Number map = 0; map < maps; ++map) copies.push_back(push(graph, 1, {map}));
    push(graph, 2, copies);
  }
  return graph;
}

TaskGraph staircase(Number steps) {
  TaskGraph graph(steps);
  for (Number step = 0, waited = 0; step < steps; ++step) {
    waited = step == 0 ? 0 : push(graph, Task::silent, {waited, step});
    push(graph, 1, {waited});
  }
  return graph;
}

}  // namespace

TaskGraph make_shape(std::string_view shape, std::uint32_t size) {
  if (shape == "ring") return stencil(root_of(size, 2), 1, root_of(size, 2));
  if (shape == "torus") return stencil(10, root_of(size / 10.0, 2), root_of(size / 10.0, 2));
  if (shape == "hypercube") return hypercube(size);
  if (shape == "cholesky") return cholesky(root_of(6.0 * size, 3));
  if (shape == "product" || shape == "sums") return product(root_of(size, 3), shape == "product");
  if (shape == "pairs") return all_pairs(root_of(2.0 * size, 2));
  if (shape == "shuffle") return shuffle(root_of(size, 2));
  return shape == "staircase" ? staircase(size / 2) : make_family(shape, size);
}

}  // namespace forkwait::bench
