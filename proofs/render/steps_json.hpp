#pragma once

#include "normalizer/base/text.hpp"
#include "proofs/kernel/kernel.hpp"

namespace forkwait::core {

// Writes a calculation as JSON, for a program that shows it. Each term is three strings: what comes
// before the rewritten subterm, that subterm, and the rest.
void write_proof_steps(Text& out, std::span<const CheckedProof> chain, bool full);

}  // namespace forkwait::core
