#include "tests/fuzz/fuzz.hpp"

void forkwait::fuzz::test_one(std::string_view input) { ask("verify", input); }
