#include "tests/fuzz/fuzz.hpp"

// The input gives the symmetries and the cases. The sides of the goal are equal, and full of symmetries, so
// nothing may be accepted.
void forkwait::fuzz::test_one(std::string_view input) {
  static const std::string start = R"({"format":"forkwait-refutation","version":1,"goal":")"
                                   "fork(a. fork(b. fork(c. fork(d. fork(e. fork(f. stop, x(a, b)), x(b, "
                                   "c)), x(c, a)), act(p)), act(p)), act(p)) != "
                                   "fork(a. fork(b. fork(c. fork(d. fork(e. fork(f. stop, x(b, a)), x(a, "
                                   "c)), x(c, b)), act(p)), act(p)), act(p))"
                                   R"(",)";
  const Reply reply =
      ask("verify", start + std::string(input.substr(std::min(input.find("\"symm"), input.size()))));
  require(reply.status != Status::holds, reply);
}
