#include "tests/fuzz/fuzz.hpp"

// Whatever reads as a term has a normal form that reads back as itself.
void forkwait::fuzz::test_one(std::string_view input) {
  if (const Reply once = ask("normalize", input); once.status == Status::holds) {
    const Reply twice = ask("normalize", once.output);
    require(twice.status == Status::limit_reached || twice.output == once.output, twice);
  }
  ask("decide", input, {{"counterexample", "true"}});
}
