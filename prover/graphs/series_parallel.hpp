#pragma once

#include "normalizer/poset/reify.hpp"

namespace forkwait::core {

// A term for the poset that folds well: of `series` and `parallel` if it can be, and else of a `node` for
// each action. The poset's labels belong to `terms`, and its inputs to `context`.
TermId reify_for_folding(const Poset& poset, Sets form, Terms& terms, const Context& context);

}  // namespace forkwait::core
