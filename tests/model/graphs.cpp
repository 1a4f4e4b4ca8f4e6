#include "tests/model/graphs.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <random>
#include <tuple>

namespace forkwait::model {
namespace {

// The Cayley graph of Z4 × Z4 with these steps and their inverses.
Graph torus_graph(const std::vector<std::pair<std::size_t, std::size_t>>& steps) {
  Graph graph{16, {}};
  for (std::size_t from = 0; from < 16; ++from) {
    for (const auto& [down, right] : steps) {
      const std::size_t to = (from / 4 + down) % 4 * 4 + (from + right) % 4;
      const bool self_inverse = down % 2 == 0 && right % 2 == 0;
      if (!self_inverse || from < to) graph.edges.emplace_back(from, to);
    }
  }
  return graph;
}

}  // namespace

Graph rook_graph() { return torus_graph({{0, 1}, {0, 2}, {1, 0}, {2, 0}}); }
Graph shrikhande_graph() { return torus_graph({{0, 1}, {1, 0}, {1, 1}}); }

// Each corner becomes four middle vertices, one for each even choice among its three edges, and two ends for
// each edge.
Graph cfi_graph(std::size_t rungs, bool twisted) {
  Graph graph{20 * rungs, {}};
  const auto end = [](std::size_t corner, std::size_t edge, std::size_t bit) {
    return 10 * corner + 4 + 2 * edge + bit;
  };
  constexpr std::array<unsigned, 4> even_choices{0b000, 0b011, 0b101, 0b110};
  for (std::size_t corner = 0; corner < 2 * rungs; ++corner) {
    for (std::size_t middle = 0; middle < 4; ++middle) {
      for (std::size_t edge = 0; edge < 3; ++edge) {
        graph.edges.emplace_back(10 * corner + middle,
                                 end(corner, edge, (even_choices.at(middle) >> edge) & 1U));
      }
    }
    for (std::size_t bit = 0; bit < 2; ++bit) {
      graph.edges.emplace_back(end(corner, 0, bit),
                               end((corner + 2) % (2 * rungs), 1, twisted && corner == 0 ? 1 - bit : bit));
      if (corner % 2 == 0) graph.edges.emplace_back(end(corner, 2, bit), end(corner + 1, 2, bit));
    }
  }
  return graph;
}

Graph beside(Graph one, const Graph& other) {
  for (const auto& [from, to] : other.edges) one.edges.emplace_back(one.size + from, one.size + to);
  one.size += other.size;
  return one;
}

Graph cycles(const std::vector<std::size_t>& lengths) {
  Graph graph;
  for (const std::size_t length : lengths) {
    for (std::size_t at = 0; at < length; ++at)
      graph.edges.emplace_back(graph.size + at, graph.size + (at + 1) % length);
    graph.size += length;
  }
  return graph;
}

Graph shuffled(Graph graph, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<std::size_t> numbers(graph.size);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::shuffle(numbers, random);
  std::ranges::shuffle(graph.edges, random);
  for (auto& [from, to] : graph.edges) std::tie(from, to) = std::pair(numbers[from], numbers[to]);
  return graph;
}

std::string to_term(const Graph& graph) {
  std::vector<std::vector<std::size_t>> parents(graph.size);
  for (const auto& [from, to] : graph.edges) parents.push_back({from, to});
  return tasks_term(parents);
}

std::string tasks_term(const std::vector<std::vector<std::size_t>>& parents, const std::string& label) {
  std::string text;
  for (std::size_t task = 0; task < parents.size(); ++task) {
    text += "node(" + label + ", 0";
    for (const std::size_t parent : parents[task]) text += " + t" + std::to_string(parent);
    text += ", t" + std::to_string(task) + ". ";
  }
  return text + "end" + std::string(parents.size(), ')');
}

}  // namespace forkwait::model
