#pragma once

#include "normalizer/syntax/lexer.hpp"
#include "normalizer/term/definitions.hpp"
#include "prover/programs/reading/rewriting.hpp"

namespace forkwait::core {

// `def NAME(` or `def NAME :=`, as opposed to a variable called def.
bool at_program_definition(const Lexer& lexer);

// A stage that turns `def f(x, y) := comp` into the closed value or computation that f stands for.
void unfold_heading(Rewriting& rewriting);

// A stage that writes each definition out where it is used, so that each use has a type of its own.
void write_out(Rewriting& rewriting, Definitions::View definitions);

}  // namespace forkwait::core
