#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>

namespace forkwait::core {

class Budget;

// The cores that this process may run on.
std::size_t usable_cores();

void on_two_threads(const std::function<void(std::size_t)>& work);
// Calls `work(0)` and `work(1)`. If the budgets are two, it does so at once, and each call must keep to its
// own.
template <class Work>
void on_both_sides(const Budget& one, const Budget& other, Work work) {
  if (&one != &other) return on_two_threads(std::ref(work));
  work(0);
  work(1);
}

// Where the running program lies, or nothing if that cannot be told.
std::string program_folder();

// A file with no name, in TMPDIR or else /tmp. It is null if none can be made there.
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
File temporary_file();

}  // namespace forkwait::core
