#pragma once

#include "normalizer/base/text.hpp"
#include "proofs/kernel/kernel.hpp"

namespace forkwait::core {

// Writes a calculation, one step a line. Unless it is abridged, it is itself a chain that `check` accepts.
// With `colour`, the subterm that each step wrote stands out.
void write_proof_text(Text& out, std::span<const CheckedProof> chain, bool full, bool colour);

}  // namespace forkwait::core
