#pragma once

#include "normalizer/base/text.hpp"
#include "proofs/kernel/refutation_checker.hpp"
#include "prover/formats/json_document.hpp"

namespace forkwait::core {

inline constexpr std::string_view refutation_format = "forkwait-refutation";

// Version 1 of the refutation format, on one line.
void write_refutation(Text& out, const CheckedRefutation& checked);
// All of it but the goal.
Refutation read_refutation(const JsonDocument& document, Budget& budget);

}  // namespace forkwait::core
