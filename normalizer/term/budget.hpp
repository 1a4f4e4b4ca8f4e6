#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "normalizer/term/error.hpp"
#include "normalizer/term/pool.hpp"

namespace forkwait::core {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;

// The time and memory that one question may use. Every phase ticks it and allocates from it, and
// it throws Error when either runs out. It serves one thread, and outlives what it allocated.
class Budget {
 public:
  explicit Budget(double seconds = 60, std::size_t bytes = 4096 * mebibyte);
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  // Reports `work` small steps. Reading the clock costs more than a step, so it is done rarely.
  void tick(std::size_t work = 1) {
    steps_to_check_ -= static_cast<std::int64_t>(work);
    if (steps_to_check_ < 0) [[unlikely]] check_clock();
  }
  void check_clock();
  void restart_clock();
  double seconds_left() const;
  Error time_error() const;

  // Refuses, before the work is done, something that is known not to fit.
  void require(std::size_t bytes, std::string_view what) const;
  std::size_t bytes_left() const { return byte_limit_ - bytes_used_; }
  [[noreturn]] void out_of_memory() const;

  // Accounts for memory that is allocated elsewhere.
  void charge(std::size_t bytes);
  void refund(std::size_t bytes) { bytes_used_ -= bytes; }

  struct Block {
    void* data = nullptr;
    std::size_t bytes = 0;
  };
  // Returns a block of at least `bytes` that starts with the contents of `block`, which it replaces.
  Block grow(Block block, std::size_t bytes);
  void release(Block block);

 private:
  using Clock = std::chrono::steady_clock;

  void* enlarge(Block block, std::size_t bytes);
  void free_block(Block block);

  double seconds_;
  Clock::time_point start_;
  std::int64_t steps_to_check_ = 0;
  std::size_t byte_limit_;
  std::size_t bytes_used_ = 0;
  Pool pool_;
};

}  // namespace forkwait::core
