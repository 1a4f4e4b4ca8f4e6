#pragma once

#include "normalizer/poset/poset.hpp"

// An order is a poset with only actions and an end. Each argument of a hole is a vertex of its own there,
// right after the hole, and above both that and what it sees. So order and visibility are one relation.
namespace forkwait::core {

// What a vertex of an order stands for. It is the vertex's label there.
struct Role {
  static Role of(const Names& roles, Symbol label);
  Symbol intern(Names& roles) const;
  bool is_thread() const { return kind == Kind::action || kind == Kind::hole; }

  Kind kind;
  std::string_view name;
  std::uint32_t argument = 0;  // of a port, from 1
};

// The vertices are the graph's nodes but for its joins, in their order.
Poset order_of(ThreadGraph graph, const Names& names, Names& roles);
Poset order_of(const Poset& poset, const Names& names, Names& roles);
// For each vertex of a poset's order, the poset's own, which for an argument is its hole.
Array<VertexId, VertexId> origins_in(const Poset& poset);
// The order among some vertices, and the end.
Poset restricted(const Poset& order, const Array<bool, VertexId>& kept);

// How many vertices have each label.
Array<std::uint32_t, Symbol> label_counts(const Poset& order, const Names& roles);

struct Cover {
  VertexId lower;
  VertexId upper;
};
// The covers of `from` whose images are not ordered in `to`, under a bijection.
Array<Cover> lost_covers(const Poset& from, const Poset& to, const Array<VertexId, VertexId>& image);

// Whether the map is a matching by roles that takes the order of `coarser` into that of `finer`. Every
// `refines` rests on this.
bool keeps_order(const Poset& coarser, const Poset& finer, const Array<VertexId, VertexId>& image,
                 const Names& roles);

}  // namespace forkwait::core
