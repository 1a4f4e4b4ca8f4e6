#include "tests/fuzz/fuzz.hpp"

// What is one true equation as a whole input is not cut up when it is a file.
void forkwait::fuzz::test_one(std::string_view input) {
  const Reply as_file =
      ask("check", input, {{"format", "junit"}, {"prove", input.size() % 4 == 0 ? "true" : "false"}});
  if (ask("decide", input).status == Status::holds) require_holds(as_file);
}
