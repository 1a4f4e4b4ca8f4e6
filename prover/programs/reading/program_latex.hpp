#pragma once

#include "prover/programs/reading/rewriting.hpp"

namespace forkwait::core {

// A stage that expands the macros in which the paper writes its programs, if the text has any LaTeX.
void expand_latex(Rewriting& rewriting);

}  // namespace forkwait::core
