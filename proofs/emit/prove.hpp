#pragma once

#include "proofs/kernel/kernel.hpp"

namespace forkwait::core {

// Throws an error of usage if the theory is that of posets and some side is not one of its terms.
void check_theory(const Statement& statement, Theory theory);

// Proves that two sides of a statement are equal, which they must be, and has the kernel check it.
CheckedProof prove(const Statement& statement, std::uint32_t left, std::uint32_t right, Theory theory);

// A proof of each link.
std::vector<CheckedProof> prove_links(const Statement& statement, Theory theory);

}  // namespace forkwait::core
