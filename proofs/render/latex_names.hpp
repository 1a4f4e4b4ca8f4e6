#pragma once

#include "normalizer/base/text.hpp"
#include "normalizer/term/names.hpp"

namespace forkwait::core {

// These write a name or a label for math mode, in ASCII that needs no package and that our reader takes. No
// text can escape from it.

// With its digits or what follows `_` as a subscript, where it can be.
void write_latex_name(Text& out, std::string_view name);
// So that it reads back as just this name.
void write_latex_name_exactly(Text& out, std::string_view name);
// Likewise, in the font of operations.
void write_latex_operation(Text& out, std::string_view name);

// a1 and a_1 are set alike, so where a statement has both, only one gets the subscript.
struct LatexNames {
  bool clashes(std::string_view name) const;
  void write(Text& out, std::string_view name) const;

  const Names& names;
  bool exact =
      false;  // whether names must read back as they are, as when some clash or definitions use them too
};

}  // namespace forkwait::core
