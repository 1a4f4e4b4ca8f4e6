#pragma once

#include "normalizer/poset/poset.hpp"

namespace forkwait::core {

// A poset as a plain labelled graph, such that isomorphic posets, and only those, have isomorphic diagrams.
//
// Besides the vertices, it has a join over each set that is shared or seen, and a port for each
// argument that sees something, above its hole and the join of what it sees.
struct Diagram {
  struct Node {
    Kind kind;
    std::uint32_t label;  // a Symbol, or a port's position
  };

  explicit Diagram(const Poset& poset);

  // Puts another diagram beside this one. `node_of` does not tell of it.
  void append(const Diagram& other);

  Budget& budget() const { return nodes.budget(); }

  Array<Node> nodes;
  Lists<std::uint32_t> below;  // in topological order
  Array<std::uint32_t, VertexId> node_of;
};

// The neighbours of each node, in both directions.
using Adjacency = Lists<std::uint32_t>;
Adjacency adjacency_of(const Lists<std::uint32_t>& below);

}  // namespace forkwait::core
