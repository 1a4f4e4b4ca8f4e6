#include "tests/support/property.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <chrono>

namespace forkwait::test {

void for_all(int trials, const std::function<void(Choices&)>& property) {
  const char* seed = std::getenv("FORKWAIT_SEED");
  rc::detail::TestParams parameters;
  parameters.seed = seed != nullptr ? std::stoull(seed) : 2026;
  parameters.maxSuccess = trials;
  const auto tapes = rc::gen::container<std::vector<std::uint32_t>>(
      160, rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::uint32_t>(0, 1U << 20U)));
  std::string failure;
  std::chrono::steady_clock::time_point give_up;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      [&] {
        Choices choices(*tapes);
        // Past a point, further shrinking is not worth the wait.
        if (!failure.empty() && std::chrono::steady_clock::now() > give_up) return;
        try {
          property(choices);
        } catch (const std::exception& error) {
          if (failure.empty()) give_up = std::chrono::steady_clock::now() + std::chrono::seconds(10);
          failure = error.what();
          throw;
        }
      },
      rc::detail::TestMetadata{}, parameters, silent);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << failure;
}

void require(bool holds, const std::string& message) {
  if (!holds) throw std::runtime_error(message);
}

}  // namespace forkwait::test
