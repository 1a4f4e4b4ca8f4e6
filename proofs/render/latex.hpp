#pragma once

#include "proofs/render/exposition.hpp"

namespace forkwait::core {

// Each writes an align* in the paper's notation, which needs amsmath and nothing else, and which our reader
// takes unless it is abridged.

// With `exact_names`, they read back as they are. Otherwise a1 may come back as a_1.
void write_derivation_latex(Text& out, const Exposition& exposition, bool exact_names);
void write_proof_latex(Text& out, std::span<const CheckedProof> chain, bool full);
void write_judgement_latex(Text& out, const Terms& terms, const Context& context, TermId term);

}  // namespace forkwait::core
