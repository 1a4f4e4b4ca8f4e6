#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "normalizer/term/budget.hpp"

namespace forkwait::core {

// Runs `work` in a forked process that has what is left of the budget, and copies `result` back from
// there. Foreign code that cannot be stopped, or that exits, then harms no other question.
void run_isolated(const std::function<void()>& work, std::span<std::byte> result, Budget& budget);

}  // namespace forkwait::core
