#pragma once

#include "normalizer/poset/closure.hpp"
#include "normalizer/term/text.hpp"

namespace forkwait::core {

// Writes version 1 of the poset format, on one line.
void write_poset_json(Text& out, const Poset& poset, const Names& names, Sets form);

}  // namespace forkwait::core
