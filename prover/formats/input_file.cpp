#include "prover/formats/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "normalizer/base/encoding.hpp"
#include "normalizer/syntax/statement.hpp"

namespace forkwait::core {
namespace {

[[noreturn]] void fail_to_read() {
  throw Error(ErrorCode::file, concat("cannot be read: ", std::generic_category().message(errno)));
}

}  // namespace

InputFile::InputFile(const Input& input) : text_(input.text.value_or("")), size_(text_.size()) {
  if (input.text) return;
  descriptor_ = input.name == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(input.name.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) fail_to_read();
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode))
    size_ = static_cast<std::size_t>(status.st_size);
}

InputFile::~InputFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

std::size_t InputFile::read(Array<char>& out, std::size_t count) {
  if (descriptor_ < 0) {
    const std::string_view part = text_.substr(0, count);
    text_.remove_prefix(part.size());
    out.append(part);
    return part.size();
  }
  const std::size_t old_size = out.size();
  char* const start = out.extend(count);
  std::size_t done = 0;
  while (done < count) {
    const ssize_t size = ::read(descriptor_, start + done, count - done);
    if (size == 0) break;
    if (size < 0 && errno != EINTR) fail_to_read();
    if (size > 0) done += static_cast<std::size_t>(size);
  }
  out.truncate(old_size + done);
  return done;
}

std::string display_name(const Input& input) {
  return !input.text && input.name == "-" ? "<stdin>" : input.name;
}

std::string_view read_whole(const Input& input, Array<char>& storage) {
  InputFile file(input);
  check_input_size(file.size());
  if (input.text) return decoded(*input.text, storage);
  Array<char> bytes(storage.budget());
  // One more than a file's size shows its end at once.
  for (std::size_t count = file.size() + 1; file.read(bytes, count) == count;
       count = bytes.size() / 2 + 4096) {
    check_input_size(bytes.size());
  }
  check_input_size(bytes.size());
  const std::string_view text = decoded({bytes.begin(), bytes.size()}, storage);
  if (text.data() == bytes.begin()) storage = std::move(bytes);
  return text;
}

}  // namespace forkwait::core
