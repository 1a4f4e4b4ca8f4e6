#include "tests/fuzz/fuzz.hpp"

// A poset reifies exactly if it is well-formed, and its term reads back. DOT is Graphviz's to read.
void forkwait::fuzz::test_one(std::string_view input) {
  if (!input.starts_with('{')) return;
  const Reply term = ask("reify", input);
  const Reply checked = ask("wellformed", input, {{"format", "json"}});
  if (term.status == Status::limit_reached || checked.status == Status::limit_reached) return;
  require((term.status == Status::holds) == (checked.status == Status::holds), checked);
  if (term.status == Status::holds) require_holds(ask("poset", term.output));
}
