#pragma once

#include "prover/operations/job.hpp"

namespace forkwait::core {

// Writes a derivation of a true equation in the job's format: text, latex or derivation. Returns false,
// having written nothing, if a primitive proof would serve better, as it does for a very large one.
bool write_derivation(Job& job, const Statement& equation);

}  // namespace forkwait::core
