#include "tests/fuzz/fuzz.hpp"

// What is one true equation as a whole input is not cut up when it is a file.
void forkwait::fuzz::test_one(std::string_view input) {
  const Reply as_file =
      ask("check", input, {{"format", "junit"}, {"prove", input.size() % 4 == 0 ? "true" : "false"}});
  // A note says that citations or lemmas were passed over.
  const Reply whole = ask("decide", input);
  const bool has_note =
      !whole.diagnostics.empty() && whole.diagnostics.back().severity == Diagnostic::Severity::note;
  if (whole.status == Status::holds && !has_note) require_holds(as_file);
}
