#pragma once

#include "normalizer/isomorphism/diagram.hpp"

namespace forkwait::core {

// An ordered partition of a graph's nodes into cells, refined by the smaller-half rule.
//
// No step depends on how the nodes are numbered, except the choice in `individualize_all`. So on
// isomorphic graphs, corresponding nodes end up in cells at the same place.
class Partition {
 public:
  // The colours are 0 to `colour_count` - 1, and all are in use.
  Partition(const Adjacency& graph, std::span<const std::uint32_t> colours, std::uint32_t colour_count);

  // Splits cells until it is equitable: nodes of one cell have equally many neighbours in each cell.
  void refine();

  // Takes the node out of its cell, which must hold others, and refines.
  void individualize(std::uint32_t node);
  // Does so in the newest cell that has several nodes, until there is none. That finishes one part of
  // the graph while it is in the cache. `on_choice(node)` hears of each node before it is taken.
  template <class OnChoice>
  void individualize_all(OnChoice on_choice) {
    Array<std::uint32_t> open(graph_.budget());
    for (std::uint32_t seen = 0;; individualize(members(open.back()).back())) {
      for (; seen < cell_count(); ++seen) {
        if (cells_[seen].size > 1) open.push(seen);
      }
      while (!open.empty() && cells_[open.back()].size == 1) open.pop();
      if (open.empty()) return;
      on_choice(members(open.back()).back());
    }
  }
  void individualize_all() {
    individualize_all([](std::uint32_t) {});
  }
  // Merges cells back until there are `count`, as there were before some individualization.
  void undo(std::uint32_t count);

  // Cells are numbered as they are made.
  std::uint32_t cell_count() const { return cells_.size(); }
  std::uint32_t cell_of(std::uint32_t node) const { return nodes_[node].cell; }
  std::span<const std::uint32_t> members(std::uint32_t cell) const {
    return {order_.begin() + cells_[cell].start, cells_[cell].size};
  }

  // The nodes, cell after cell.
  const Array<std::uint32_t>& order() const { return order_; }
  // Where the node's cell starts in `order`.
  std::uint32_t cell_start(std::uint32_t node) const { return cells_[nodes_[node].cell].start; }

 private:
  struct Node {
    std::uint32_t cell;
    std::uint32_t position;
    std::uint32_t count;  // neighbours in the cell that is splitting the others
  };
  struct Cell {
    std::uint32_t start;
    std::uint32_t size;
    std::uint32_t touched;  // how many nodes, at its end, have a count
    std::uint32_t origin;   // the cell that it was carved from
    bool queued;
  };

  void prefetch(std::uint32_t soon, std::uint32_t later, std::uint32_t last) const;
  void enqueue(std::uint32_t cell);
  void drain_queue();
  void count_neighbours(Cell splitter);
  void split(std::uint32_t cell);
  std::uint32_t carve(std::uint32_t origin, std::uint32_t start, std::uint32_t size);
  void move(std::uint32_t node, std::uint32_t position);

  const Adjacency& graph_;
  Array<Node> nodes_;
  Array<std::uint32_t> order_;
  Array<Cell> cells_;
  Array<std::uint32_t> queue_;
  Array<std::uint32_t> touched_;
};

}  // namespace forkwait::core
