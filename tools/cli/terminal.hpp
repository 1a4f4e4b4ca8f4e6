#pragma once

#include <chrono>

#include "forkwait/operations.hpp"

namespace forkwait::cli {

// Standard output for results, and standard error for diagnostics and a progress bar.
class Terminal {
 public:
  // It is no std::exception, so that it passes through the library and stops the work.
  struct WriteFailure {
    int error;
  };

  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  bool has_colour() const { return colour_; }
  void write(std::string_view output);
  void report(const Diagnostic& diagnostic);
  void report_error(std::string message);
  void show(const Progress& progress);
  // Reports bad usage, in JSON too if that was asked for.
  Status refuse(const std::string& cause, bool json, const std::string& hint = "");
  void finish();

 private:
  void erase_bar();

  bool colour_;
  bool output_is_terminal_;
  bool errors_are_terminal_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point last_drawn_ = std::chrono::steady_clock::now();
};

}  // namespace forkwait::cli
