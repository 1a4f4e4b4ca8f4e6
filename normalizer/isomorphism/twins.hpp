#pragma once

#include "normalizer/isomorphism/diagram.hpp"

namespace forkwait::core {

// A coloured graph with its twins merged: nodes of one colour that have the same neighbours.
struct TwinQuotient {
  TwinQuotient(const Adjacency& whole, const Array<std::uint32_t>& whole_colours);

  Lists<std::uint32_t> classes;  // the twins that each node stands for
  Adjacency graph;
  Array<std::uint32_t> colours;  // by old colour and number of twins: from 0, and never decreasing
};

}  // namespace forkwait::core
