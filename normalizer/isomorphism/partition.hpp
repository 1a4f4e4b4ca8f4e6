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

  // Takes one node out of a cell and refines, again and again, until every cell is a single node.
  void individualize_all();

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
    bool queued;
  };

  void enqueue(std::uint32_t cell);
  void drain_queue();
  void count_neighbours(Cell splitter);
  void split(std::uint32_t cell);
  std::uint32_t carve(std::uint32_t start, std::uint32_t size);

  const Adjacency& graph_;
  Array<Node> nodes_;
  Array<std::uint32_t> order_;
  Array<Cell> cells_;
  Array<std::uint32_t> queue_;
  Array<std::uint32_t> touched_;
};

}  // namespace forkwait::core
