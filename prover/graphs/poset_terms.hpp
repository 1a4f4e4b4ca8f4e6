#pragma once

#include "normalizer/syntax/statement.hpp"
#include "prover/graphs/written_poset.hpp"

namespace forkwait::core {

// Adds a side to `statement` whose poset is the given one, and extends the context by its inputs and
// variables. Inputs of one name are the same input. Throws if the poset is ill-formed.
void add_side(Statement& statement, const WrittenPoset& poset);

}  // namespace forkwait::core
