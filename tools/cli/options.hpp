#pragma once

#include "forkwait/common.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace forkwait::cli {

// Adds --timeout and --max-memory.
void add_limits(CLI::App& command, Limits& limits);

}  // namespace forkwait::cli
