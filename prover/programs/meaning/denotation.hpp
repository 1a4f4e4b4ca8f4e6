#pragma once

#include "prover/programs/meaning/signature.hpp"

namespace forkwait::core {

// The semantics of §7.1: appends to `equation` a side for each side of the program, in the signature's case.
// It shares no evaluation with `run`, so that each checks the other.
void denote(const Program& program, const Interface& interface, const Signature& signature,
            Statement& equation);

}  // namespace forkwait::core
