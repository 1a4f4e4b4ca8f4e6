#include "prover/subprocess.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>

#include "normalizer/isomorphism/isolated.hpp"

namespace forkwait::core {
namespace {

// Shared libraries take address space that is no use of memory.
[[maybe_unused]] constexpr std::size_t room_for_code = 256 * mebibyte;

// A file in memory. Unlike a pipe, it cannot fill up and leave both sides waiting.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content = "") : descriptor_(memfd_create("forkwait", MFD_CLOEXEC)) {
    for (off_t done = 0; descriptor_ >= 0 && !content.empty();) {
      const ssize_t size = pwrite(descriptor_, content.data(), content.size(), done);
      if (size <= 0) break;
      done += size;
      content.remove_prefix(static_cast<std::size_t>(size));
    }
    if (descriptor_ >= 0 && content.empty()) return;
    close(descriptor_);
    throw Error(ErrorCode::memory_limit, "the system has no room for a temporary file");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }
  std::string content(const Budget& budget) const {
    const auto size = static_cast<std::size_t>(std::max<off_t>(lseek(descriptor_, 0, SEEK_END), 0));
    budget.require(size, "the output of another program");
    std::string text(size, '\0');
    text.resize(static_cast<std::size_t>(std::max<ssize_t>(pread(descriptor_, text.data(), size, 0), 0)));
    return text;
  }

 private:
  int descriptor_;
};

// The program holds `lifeline` open, so that its end can be waited for with a time limit.
std::optional<pid_t> spawn(std::vector<std::string>& command, const std::array<MemoryFile, 3>& streams,
                           int lifeline) {
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int next = 0;
  for (const MemoryFile& stream : streams)
    posix_spawn_file_actions_adddup2(&actions, stream.descriptor(), next++);
  posix_spawn_file_actions_adddup2(&actions, lifeline, next++);
  posix_spawn_file_actions_addclosefrom_np(&actions, next);
  pid_t process = 0;
  const int error = posix_spawnp(&process, arguments.front(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? std::optional(process) : std::nullopt;
}

}  // namespace

std::optional<Exit> run_program(std::vector<std::string> command, std::string_view input, Budget& budget) {
  const std::array<MemoryFile, 3> streams{MemoryFile(input), MemoryFile(), MemoryFile()};
  Child child;
  const std::optional<pid_t> process = spawn(command, streams, child.write_end());
  if (!process) return std::nullopt;
  child.adopt(*process);
  // The limit on its processor time ends it even if we are killed first.
  const auto seconds = static_cast<rlim_t>(std::clamp(std::ceil(budget.seconds_left()), 0.0, 1e9)) + 1;
  const rlimit time{seconds, seconds};
  prlimit(*process, RLIMIT_CPU, &time, nullptr);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  const rlimit memory{budget.bytes_left() + room_for_code, budget.bytes_left() + room_for_code};
  prlimit(*process, RLIMIT_AS, &memory, nullptr);
#endif
  child.read_into({}, budget);
  return Exit{child.succeeded(), streams[1].content(budget), streams[2].content(budget)};
}

Exit run_graphviz(std::vector<std::string> command, std::string_view input, Budget& budget) {
  const std::string name = command.front();
  if (std::optional<Exit> exit = run_program(std::move(command), input, budget)) return std::move(*exit);
  throw Error(ErrorCode::usage, concat("this needs Graphviz, but '", name,
                                       "' was not found; on Debian, run: sudo apt-get install graphviz"));
}

}  // namespace forkwait::core
