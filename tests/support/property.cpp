#include "tests/support/property.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace forkwait::test {

void for_all(int trials, const std::function<void(Choices&)>& property) {
  const char* seed = std::getenv("FORKWAIT_SEED");
  rc::detail::TestParams parameters;
  parameters.seed = seed != nullptr ? std::stoull(seed) : 2026;
  parameters.maxSuccess = trials;
  const auto tapes = rc::gen::container<std::vector<std::uint32_t>>(
      160, rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::uint32_t>(0, 1U << 20U)));
  bool failed = false;
  int shrinks_left = 1500;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      [&] {
        Choices choices(*tapes);
        // Past a point, further shrinking is not worth the wait.
        if (failed && shrinks_left-- <= 0) return;
        const bool had_failed = std::exchange(failed, true);
        property(choices);
        failed = had_failed;
      },
      rc::detail::TestMetadata{}, parameters, silent);
  if (rc::detail::FailureResult failure; result.match(failure)) ADD_FAILURE() << failure.description;
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>());
}

void require(bool holds, const std::string& message) {
  if (!holds) throw std::runtime_error(message);
}

}  // namespace forkwait::test
