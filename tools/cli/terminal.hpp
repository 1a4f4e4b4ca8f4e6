#pragma once

#include <spdlog/fwd.h>

#include <chrono>
#include <memory>

#include "forkwait/operations.hpp"

namespace forkwait::cli {

// Standard output for results, and standard error for diagnostics and a progress bar.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  bool has_colour() const { return colour_; }
  void write(std::string_view output);
  void report(const Diagnostic& diagnostic);
  void report_error(std::string message);
  void show(const Progress& progress);
  // Returns whether all output reached its destination.
  bool finish();

 private:
  void erase_bar();

  std::unique_ptr<spdlog::logger> log_;
  bool colour_;
  bool output_is_terminal_;
  bool errors_are_terminal_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point last_drawn_ = std::chrono::steady_clock::now();
};

}  // namespace forkwait::cli
