#pragma once

#include "normalizer/base/text.hpp"
#include "proofs/kernel/refutation_checker.hpp"

namespace forkwait::core {

// Writes the cases of a refutation, one a line, with threads under the names that their forks give them.
// Unless `full`, a long one is cut short. If it does not split, a reason in words says more, and this writes
// only that it was checked.
void write_refutation_text(Text& out, const CheckedRefutation& checked, bool full);

}  // namespace forkwait::core
