#pragma once

#include <ostream>

// Shell completion, from the table of operations.
namespace forkwait::cli {

void write_bash_completion(std::ostream& out);
void write_zsh_completion(std::ostream& out);

}  // namespace forkwait::cli
