#include "normalizer/isomorphism/isolated.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <utility>

#include "normalizer/term/error.hpp"

namespace forkwait::core {
namespace {

constexpr int result_descriptor = 3;

rlim_t address_space_in_use() {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
}

[[noreturn]] void be_child(const std::function<void()>& work, std::span<const std::byte> result, int pipe,
                           rlim_t address_space) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The parent's files are not ours to write to, or to keep open; nor are its exit handlers ours to run.
  dup2(pipe, result_descriptor);
  close_range(0, result_descriptor - 1, 0);
  close_range(result_descriptor + 1, ~0U, 0);
  if (std::atexit([] { _exit(1); }) != 0) _exit(1);
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, address_space);
  setrlimit(RLIMIT_AS, &limit);
  try {
    work();
  } catch (...) {
    _exit(1);
  }
  while (!result.empty()) {
    const ssize_t size = write(result_descriptor, result.data(), result.size());
    if (size < 0 && errno != EINTR) _exit(1);
    if (size > 0) result = result.subspan(static_cast<std::size_t>(size));
  }
  _exit(0);
}

}  // namespace

Child::Child() {
  if (pipe2(pipe_.data(), O_CLOEXEC) != 0)
    throw Error(ErrorCode::memory_limit, "the system has no file descriptor to give");
}

Child::~Child() {
  if (process_ > 0) {
    kill(process_, SIGKILL);
    reap();
  }
  for (const int end : pipe_) close(end);
}

void Child::adopt(pid_t process) {
  process_ = process;
  close(std::exchange(pipe_[1], -1));
}

void Child::reap() {
  while (waitpid(process_, &status_, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
}

bool Child::read_into(std::span<std::byte> result, Budget& budget) {
  while (process_ > 0) {
    budget.check_clock();
    pollfd readable{pipe_[0], POLLIN, 0};
    if (poll(&readable, 1, static_cast<int>(std::clamp(budget.seconds_left(), 0.0, 1.0) * 1000) + 1) <= 0)
      continue;
    std::byte spare{};
    const ssize_t size =
        result.empty() ? read(pipe_[0], &spare, 1) : read(pipe_[0], result.data(), result.size());
    if (size == 0) reap();
    if (size > 0 && !result.empty()) result = result.subspan(static_cast<std::size_t>(size));
  }
  return result.empty();
}

void run_isolated(const std::function<void()>& work, std::span<std::byte> result, Budget& budget) {
  const rlim_t address_space = address_space_in_use() + budget.bytes_left();
  Child child;
  const pid_t process = fork();
  if (process == 0) be_child(work, result, child.write_end(), address_space);
  if (process < 0) throw Error(ErrorCode::memory_limit, "the system cannot start another process");
  child.adopt(process);
  if (!child.read_into(result, budget)) budget.out_of_memory();
}

}  // namespace forkwait::core
