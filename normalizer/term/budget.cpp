#include "normalizer/term/budget.hpp"

#include <sys/mman.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <cstring>

namespace forkwait::core {
namespace {

constexpr std::int64_t steps_between_checks = 1 << 15;

// Large blocks are mappings of whole huge pages. On large input, faulting in small pages and
// copying on growth would otherwise cost as much as all the algorithms together.
constexpr std::size_t huge_page = 2 * mebibyte;
constexpr std::size_t least_mapped = huge_page / 8;

void* map_block(Budget::Block old, std::size_t bytes) {
  if (old.bytes >= least_mapped) {
    void* data = mremap(old.data, old.bytes, bytes, MREMAP_MAYMOVE);
    return data == MAP_FAILED ? nullptr : data;
  }
  void* data = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (data == MAP_FAILED) return nullptr;
  madvise(data, bytes, MADV_HUGEPAGE);
  if (old.bytes > 0) std::memcpy(data, old.data, old.bytes);
  std::free(old.data);
  return data;
}

}  // namespace

Budget::Budget(double seconds, std::size_t bytes) : seconds_(seconds), byte_limit_(bytes) { restart_clock(); }

void Budget::restart_clock() {
  start_ = Clock::now();
  steps_to_check_ = steps_between_checks;
}

double Budget::seconds_left() const {
  return seconds_ - std::chrono::duration<double>(Clock::now() - start_).count();
}

void Budget::check_clock() {
  steps_to_check_ = steps_between_checks;
  if (seconds_left() <= 0) throw time_error();
}

Error Budget::time_error() const {
  std::array<char, 32> digits{};
  char* end = std::to_chars(digits.begin(), digits.end(), seconds_, std::chars_format::general, 6).ptr;
  return {ErrorCode::time_limit, concat("the time limit of ", std::string_view(digits.data(), end), " s was reached")};
}

void Budget::out_of_memory() const {
  throw Error(ErrorCode::memory_limit, concat("the memory limit of ", byte_limit_ / mebibyte, " MiB was reached"));
}

void Budget::require(std::size_t bytes, std::string_view what) const {
  if (bytes <= bytes_left()) return;
  throw Error(ErrorCode::memory_limit,
              concat("the memory limit of ", byte_limit_ / mebibyte, " MiB is too small for ", what));
}

void Budget::charge(std::size_t bytes) {
  if (bytes > bytes_left()) out_of_memory();
  bytes_used_ += bytes;
}

Budget::Block Budget::grow(Block block, std::size_t bytes) {
  const bool mapped = bytes >= least_mapped;
  if (mapped) bytes = (bytes + huge_page - 1) / huge_page * huge_page;
  charge(bytes - block.bytes);
  void* data = mapped ? map_block(block, bytes) : std::realloc(block.data, bytes);
  if (data == nullptr) {
    refund(bytes - block.bytes);
    throw Error(ErrorCode::memory_limit, "the system has no more memory to give");
  }
  return {data, bytes};
}

void Budget::release(Block block) {
  refund(block.bytes);
  if (block.bytes >= least_mapped) {
    munmap(block.data, block.bytes);
  } else {
    std::free(block.data);
  }
}

}  // namespace forkwait::core
