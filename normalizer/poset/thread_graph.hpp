#pragma once

#include "normalizer/term/term.hpp"

namespace forkwait::core {

enum class Kind : std::uint8_t {
  input,
  action,
  hole,
  end,
  // The rest are no vertices of a poset.
  port,  // one argument of the latest hole: it lies above that hole and above what the argument sees
  join,  // stands for everything below it
};

// An acyclic graph in topological order. Each node lists, in increasing order, nodes just before it.
using Dag = Lists<std::uint32_t>;

// A poset by generators, in size linear in the term: the threads of the normal form (§4.2) with the
// closure conditions left implicit. The inputs come first and the end last.
struct ThreadGraph {
  struct Node {
    Kind kind;
    Symbol label;
  };

  explicit ThreadGraph(Budget& budget) : nodes(budget), before(budget) {}

  // Adds a node that follows the open list of `before`, which may be in any order.
  std::uint32_t add(Kind kind, Symbol label = {}) {
    sort_open(before);
    before.close();
    return nodes.push({kind, label});
  }
  // Adds to the open list, unless the node is none.
  void follow(std::uint32_t node) {
    if (node != none<std::uint32_t>) before.push(node);
  }
  // One node for all that has been followed, or none. Only two or more need a join.
  std::uint32_t join() {
    const std::span<const std::uint32_t> followed = before.open();
    if (followed.size() > 1) return add(Kind::join);
    const std::uint32_t only = followed.empty() ? none<std::uint32_t> : followed.front();
    before.truncate_open(0);
    return only;
  }
  bool is_join(std::uint32_t node) const { return nodes[node].kind == Kind::join; }

  Array<Node> nodes;
  Dag before;
};

// Interprets a term (§5.3) in one pass.
ThreadGraph flatten(const Terms& terms, const Context& context, TermId term);

}  // namespace forkwait::core
