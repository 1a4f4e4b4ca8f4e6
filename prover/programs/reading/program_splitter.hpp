#pragma once

#include "normalizer/syntax/splitter.hpp"

namespace forkwait::core {

// Like `first_statement`, for a file of program equations. Application needs no brackets, so tokens alone
// cannot tell where a program ends. A statement runs up to the next `check`, or up to a line that could
// begin one, is not indented further, and follows a complete equation.
std::optional<Extent> first_program_statement(std::string_view text);

}  // namespace forkwait::core
