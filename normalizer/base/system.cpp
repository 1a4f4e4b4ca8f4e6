#include "normalizer/base/system.hpp"

#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <future>

namespace forkwait::core {

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
}

void on_two_threads(const std::function<void(std::size_t)>& work) {
  // If no thread can be had, the second call is put off. The future's destructor waits for it.
  std::future<void> second = std::async(std::launch::async | std::launch::deferred, work, 1);
  work(0);
  second.get();
}

std::string program_folder() {
  std::string path(PATH_MAX, '\0');
  return readlink("/proc/self/exe", path.data(), path.size()) > 0 ? path.substr(0, path.rfind('/')) : "";
}

File temporary_file() {
  const char* const folder = std::getenv("TMPDIR");
  std::string path = std::string(folder != nullptr && *folder != '\0' ? folder : "/tmp") + "/forkwait-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor >= 0) unlink(path.c_str());
  File file(descriptor >= 0 ? fdopen(descriptor, "w+") : nullptr, std::fclose);
  if (descriptor >= 0 && !file) close(descriptor);
  return file;
}

}  // namespace forkwait::core
