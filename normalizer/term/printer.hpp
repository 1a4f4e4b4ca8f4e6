#pragma once

#include "normalizer/term/term.hpp"
#include "normalizer/term/text.hpp"

namespace forkwait::core {

struct Layout {
  std::size_t width = 100;  // 0 for one line
  std::size_t indent = 0;   // of the lines after the first
};
inline constexpr Layout one_line{0, 0};

// Writes `Γ | Δ |-`.
void write_context(Text& out, const Terms& terms, const Context& context, Layout layout = {});

// Writes a term so that it reads back. A binder that would shadow an id gets a new name.
void write_term(Text& out, const Terms& terms, const Context& context, TermId term, Layout layout = {});

// Writes `Γ | Δ |- term`.
void write_judgement(Text& out, const Terms& terms, const Context& context, TermId term, Layout layout = {});

// Writes a label bare if it can be, and else quoted.
void write_label(Text& out, std::string_view label);

}  // namespace forkwait::core
