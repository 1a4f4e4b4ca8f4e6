#pragma once

#include "normalizer/poset/closure.hpp"

namespace forkwait::core {

// Builds the normal form (§4.2) of a poset in `terms`, with one thread b1, b2, ... for each action and
// hole, in the poset's order. The poset's labels belong to `terms`, and its inputs to `context`. With
// `bare_end`, which is for an end with nothing below it, the main thread is `stop` and not `wait(0, stop)`.
TermId reify(const Poset& poset, Sets form, Terms& terms, const Context& context, bool bare_end = false);

}  // namespace forkwait::core
