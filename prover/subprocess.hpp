#pragma once

#include <optional>
#include <string>
#include <vector>

#include "normalizer/term/budget.hpp"

namespace forkwait::core {

struct Exit {
  bool succeeded = false;
  std::string output;
  std::string errors;
};

// Runs a program, without a shell, on what is left of the budget. Gives nothing if it is not installed.
std::optional<Exit> run_program(std::vector<std::string> command, std::string_view input, Budget& budget);

// Runs one of Graphviz's programs. Throws an error that says what to install if it is missing.
Exit run_graphviz(std::vector<std::string> command, std::string_view input, Budget& budget);

}  // namespace forkwait::core
