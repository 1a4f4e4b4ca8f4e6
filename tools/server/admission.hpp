#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>

#include "forkwait/operations.hpp"

namespace forkwait::server {

// Keeps hard questions from starving easy ones. Every short question is first tried at once, on a small
// budget. Only if that runs out does it wait, in a bounded queue, for one of a few workers' places.
class Admission {
 public:
  explicit Admission(unsigned workers) : free_places_(workers), most_waiting_(2 * workers) {}

  // Gives nothing if the queue is full, or the request's time runs out in it.
  std::optional<Reply> perform(std::string_view operation, Request& request);

 private:
  bool enter(std::chrono::duration<double> patience);
  void leave();

  std::mutex mutex_;
  std::condition_variable freed_;
  unsigned free_places_;
  unsigned most_waiting_;
  unsigned waiting_ = 0;
};

}  // namespace forkwait::server
