#pragma once

#include "tests/model/term.hpp"

namespace forkwait::model {

// Definition 5.1, with everything written out. The inputs come first and the end last.
struct Poset {
  struct Vertex {
    std::string label;  // with its kind
    std::set<std::size_t> below;
    std::vector<std::set<std::size_t>> sees;  // without the hole itself
  };

  std::size_t inputs = 0;
  std::vector<Vertex> vertices;
};

// The operations of §5.3, applied to the term from the leaves up.
Poset interpret(const Term& term, const std::vector<std::string>& inputs);

// Tries every bijection.
bool isomorphic(const Poset& left, const Poset& right);

// Whether some bijection takes the order and the visibility of `coarser` into those of `finer`.
bool refines(const Poset& finer, const Poset& coarser);

// Equality in the context with the inputs a and b.
bool equal(const Term& left, const Term& right);

}  // namespace forkwait::model
