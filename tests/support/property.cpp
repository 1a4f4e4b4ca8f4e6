#include "tests/support/property.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <chrono>

namespace forkwait::test {

void for_all(int trials, const std::function<void(Choices&)>& property) {
  const char* seed = std::getenv("FORKWAIT_SEED");
  rc::Random random(seed != nullptr ? std::stoull(seed) : 2026);
  const auto tapes =
      rc::gen::container<std::vector<std::uint32_t>>(160, rc::gen::inRange<std::uint32_t>(0, 1U << 20U));
  std::string failure;
  const auto fails = [&](const std::vector<std::uint32_t>& tape) {
    try {
      Choices choices(tape);
      property(choices);
      return false;
    } catch (const std::exception& error) {
      failure = error.what();
      return true;
    }
  };
  for (int trial = 0; trial < trials; ++trial) {
    const auto tape = tapes(random.split(), rc::kNominalSize);
    if (!fails(tape.value())) continue;
    // Past a point, further shrinking is not worth the wait.
    const auto give_up = std::chrono::steady_clock::now() + std::chrono::seconds(10);
    rc::shrinkable::findLocalMin(tape, [&](const auto& smaller) {
      return std::chrono::steady_clock::now() < give_up && fails(smaller);
    });
    FAIL() << failure;
  }
}

void require(bool holds, const std::string& message) {
  if (!holds) throw std::runtime_error(message);
}

}  // namespace forkwait::test
