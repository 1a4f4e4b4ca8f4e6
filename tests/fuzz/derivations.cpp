#include "tests/fuzz/fuzz.hpp"

// Whatever `prove` prints for people, `check` accepts with its citations.
void forkwait::fuzz::test_one(std::string_view input) {
  ask("rules", input);
  ask("axioms", input);
  const Reply proof = ask("prove", input, {{"full", "true"}});
  // A control character in a definition is shown as another.
  const bool is_plain =
      proof.output.find("\uFFFD") == std::string::npos && input.find('\t') == std::string_view::npos;
  if (proof.status == Status::holds && !proof.output.starts_with("different") && is_plain)
    require_holds(ask("check", proof.output));
  for (const char* format : {"latex", "coq"}) ask("prove", input, {{"format", format}});
}
