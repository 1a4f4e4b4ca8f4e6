#pragma once

#include "normalizer/base/text.hpp"
#include "proofs/kernel/kernel.hpp"

namespace forkwait::core {

// Writes a calculation as an align* in the paper's notation, which needs amsmath and nothing else.
void write_proof_latex(Text& out, std::span<const CheckedProof> chain, bool full);

}  // namespace forkwait::core
