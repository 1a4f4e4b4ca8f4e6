#pragma once

#include "normalizer/poset/thread_graph.hpp"

namespace forkwait::core {

struct Edge {
  std::uint32_t lower;
  std::uint32_t upper;
  std::uint32_t position;  // among the items of the Dag
};

// Finds which edges a longer path implies, for 512 lower ends at a time. It carries them upwards as a
// bitset, in order of height, only as far as the last edge in question.
class Sweep {
 public:
  Sweep(const Dag& dag, const Array<std::uint32_t>& heights);

  // Whether a sweep suits the edge: it is so short that it hardly prolongs one, or it starts so low that
  // few sweeps serve all such edges, while a search would have to cover most of the graph.
  bool suits(const Edge& edge) const {
    return ranks_[edge.upper] - ranks_[edge.lower] < 2048 || ranks_[edge.lower] < ranks_.size() / 14;
  }

  // Sets `implied` at the position of each of `edges` that is no cover.
  void settle(std::span<const Edge> edges, Array<bool>& implied) const;

 private:
  Array<std::uint32_t> ranks_;  // each node's place in order of height
  Dag ranked_;                  // the graph by rank, with unsorted lists
};

}  // namespace forkwait::core
