#pragma once

#include "forkwait/operations.hpp"
#include "normalizer/base/error.hpp"

namespace forkwait::core {

// `word` for a terminal: green if something holds, yellow if it is unknown, and else red.
inline std::string coloured(std::string_view word, Status meaning) {
  const char* colour = meaning == Status::holds ? "32" : meaning == Status::limit_reached ? "33" : "31";
  return concat("\x1b[1;", colour, 'm', word, "\x1b[0m");
}

}  // namespace forkwait::core
