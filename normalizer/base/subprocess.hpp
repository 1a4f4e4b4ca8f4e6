#pragma once

#include <optional>
#include <string>
#include <vector>

#include "normalizer/base/budget.hpp"

namespace forkwait::core {

// A program that we ask something. It prints `end_mark` last, and that alone says that its answer is whole:
// where the host ignores SIGCHLD, no exit status can be had.
struct Helper {
  std::vector<std::string> command;
  std::string_view end_mark;
};

struct Answer {
  std::string output;  // without the end mark
  std::string errors;
  std::optional<Error> failure;  // if the answer is not whole, what to report
};

// Runs a helper, without a shell, on what is left of the budget. Gives nothing if it is not installed.
std::optional<Answer> ask_helper(Helper helper, std::string_view input, Budget& budget);

// Runs one of Graphviz's programs. Throws an error that says what to install if it is missing.
Answer ask_graphviz(Helper helper, std::string_view input, Budget& budget);

}  // namespace forkwait::core
