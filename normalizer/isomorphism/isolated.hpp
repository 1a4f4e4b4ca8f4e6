#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>
#include <functional>
#include <span>

#include "normalizer/term/budget.hpp"

namespace forkwait::core {

// Owns a process and a pipe from it. A process that is still running at the end is killed.
class Child {
 public:
  Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  // For the process to inherit, before it is adopted.
  int write_end() const { return pipe_[1]; }
  void adopt(pid_t process);

  // Reads until the process ends, within the time limit. Returns whether it filled `result`.
  bool read_into(std::span<std::byte> result, Budget& budget);
  bool succeeded() const { return status_ == 0; }

 private:
  void reap();

  std::array<int, 2> pipe_{};
  pid_t process_ = 0;
  int status_ = 0;
};

// Runs `work` in a forked process that has what is left of the budget, and copies `result` back from
// there. Foreign code that cannot be stopped, or that exits, then harms no other question.
void run_isolated(const std::function<void()>& work, std::span<std::byte> result, Budget& budget);

}  // namespace forkwait::core
