#include "tests/fuzz/fuzz.hpp"

// A well-typed program never goes wrong, and its denotation reads back.
void forkwait::fuzz::test_one(std::string_view input) {
  ask("run", input, {{"steps", input.size() % 4 == 0 ? "true" : "false"}});
  if (const Reply denoted = ask("denote", input);
      denoted.status == Status::holds && denoted.output.find("# when") == std::string::npos) {
    require_holds(ask("poset", denoted.output));
  }
  ask("equiv", input, {{"counterexample", "true"}});
  ask("check", input, {{"programs", "true"}});
}
