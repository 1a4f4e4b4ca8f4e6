#pragma once

#include "normalizer/base/text.hpp"

namespace forkwait::core {

// Writes a name or a label for math mode, in ASCII that needs no package. No text can escape from it:
// a character that plain LaTeX lacks appears as its code point.
void write_latex_name(Text& out, std::string_view name);

}  // namespace forkwait::core
