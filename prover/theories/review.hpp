#pragma once

#include "prover/verdict/decision.hpp"

namespace forkwait::core {

// What is wrong with a statement that claims `=`, link by link.
struct Review {
  bool equal = true;
  std::vector<std::string> faults;
};

// Decides every link, and has the kernel check every citation. A lemma that is cited is reviewed first,
// unless that has been done. Throws, with a place in `source`, if a rule is unknown.
Review review(const Statement& statement, const Source& source,
              const std::function<void(const Decision&)>& on_link = {});

// Whether a lemma passes: it can be read, it is true, and so are its citations.
bool passes(const Lemma& lemma, Budget& budget);

}  // namespace forkwait::core
