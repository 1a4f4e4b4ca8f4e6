#include "tests/fuzz/fuzz.hpp"

// A task graph in any format reifies exactly if it is well-formed, and then does not differ from its term.
void forkwait::fuzz::test_one(std::string_view input) {
  const Reply term = ask("reify", input);
  const Reply checked = ask("wellformed", input, {{"format", "json"}});
  if (term.status == Status::limit_reached || checked.status == Status::limit_reached) return;
  require((term.status == Status::holds) == (checked.status == Status::holds), checked);
  if (term.status != Status::holds) return;
  require_holds(ask("redundant", input));
  Request request;
  request.inputs = {{"graph", input}, {"term.fw", term.output}};
  request.limits = {0.25, 32};
  require_holds(perform("diff", request));
}
