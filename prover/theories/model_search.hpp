#pragma once

#include "proofs/kernel/model.hpp"

namespace forkwait::core {

struct ModelShape {
  std::uint32_t ids;
  std::uint32_t size;
};

struct ModelSearch {
  std::optional<CheckedModel> found;
  bool exhaustive = true;  // if none was found, whether Z3 ruled out every order
};

// Has Z3 look for a model of the axioms that breaks the goal, over each preorder of that shape, those with
// the fewest pairs first. `effort` scales the work that it may spend on each. The kernel checks what it
// finds.
ModelSearch search_models(Forest& forest, std::span<const Law* const> axioms, const Law& goal,
                          ModelShape shape, std::uint32_t effort);

// One of each shape of preorder on that many elements.
std::vector<decltype(Model::order)> preorders(std::uint32_t size, Budget& budget);

}  // namespace forkwait::core
