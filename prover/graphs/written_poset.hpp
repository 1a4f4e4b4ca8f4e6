#pragma once

#include "normalizer/base/error.hpp"
#include "normalizer/poset/closure.hpp"

namespace forkwait::core {

// A poset as a file gives it, which need not be well-formed or even acyclic. It has exactly one end.
struct WrittenPoset {
  struct Vertex {
    Kind kind;
    Symbol label;
    Symbol id;  // as the file spells it
    bool id_is_number;
    std::uint32_t first_argument = 0;  // in `sees`
    std::uint32_t arity = 0;
  };

  explicit WrittenPoset(Budget& budget) : names(budget), vertices(budget), below(budget), sees(budget) {}

  Budget& budget() const { return vertices.budget(); }
  // The vertex in the user's names, as in `act(p) [2]`.
  std::string describe(VertexId vertex) const;
  // Adds an end with nothing below it, unless there is one.
  void ensure_end();
  // Sets `below` from pairs of a lower and an upper vertex.
  void set_order(std::span<const std::array<VertexId, 2>> pairs);

  Names names;
  Array<Vertex, VertexId> vertices;
  Lists<VertexId, VertexId> below;  // sorted sets, as are those in `sees`
  Lists<VertexId> sees;
  bool closed = false;  // whether these are meant as the whole relations, or as generators
};

// By its least generators.
WrittenPoset written(const Poset& poset, const Names& names);

// Reads our JSON or Graphviz's DOT, whichever the text is.
WrittenPoset read_poset(const Source& source, Budget& budget);
WrittenPoset read_poset_json(const Source& source, Budget& budget);
WrittenPoset read_poset_dot(const Source& source, Budget& budget);

}  // namespace forkwait::core
