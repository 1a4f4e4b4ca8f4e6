#pragma once

#include "normalizer/term/text.hpp"
#include "proofs/kernel/kernel.hpp"

namespace forkwait::core {

// Coq's work grows with the steps, the size of the term, and the depth at which each step applies.
inline constexpr std::uint64_t most_coq_steps = 2000;
inline constexpr std::uint32_t most_coq_size = 2000;  // subterms and ids on one side

// Writes a file that Coq checks with its standard library alone: a theorem for each link, whose proof follows
// the certificate step by step. Throws a limit past the sizes above.
void write_proof_coq(Text& out, std::span<const CheckedProof> chain);

}  // namespace forkwait::core
