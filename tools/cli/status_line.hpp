#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "forkwait/operations.hpp"

namespace forkwait::cli {

// One line on a terminal's standard error: a progress bar, or the phase of work that has taken over two
// seconds.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  // The first of these starts the clock.
  void show(std::string_view phase);
  void show(const Progress& progress);
  // Keeps the line away for as long as the lock is held, and after that if other text is left `unfinished`.
  [[nodiscard]] std::unique_lock<std::mutex> make_way(bool unfinished = false);

 private:
  using Clock = std::chrono::steady_clock;

  void start();
  std::string text(std::size_t columns) const;

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  bool is_drawn_ = false;
  bool is_in_the_way_ = false;
  std::string phase_;
  std::optional<Progress> progress_;
  Clock::time_point started_;
  std::thread drawer_;
};

// Writes to standard error. There is nowhere to report a failure of this.
void tell(const std::string& text);

}  // namespace forkwait::cli
