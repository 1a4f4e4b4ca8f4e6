#pragma once

#include "normalizer/term/statement.hpp"

namespace forkwait::core {

struct Verification {
  bool valid = false;
  std::string goal;
  std::uint64_t steps = 0;  // of the proof from the first side to the last
  std::string reason;       // if it is not valid
};

// Has the kernel check a certificate and each link in it. If there is a `wanted` equation, the certificate
// must also prove that: either way round, up to bound names, the semilattice laws and unused context.
Verification verify_certificate(const Source& certificate, const Statement* wanted, Budget& budget);

}  // namespace forkwait::core
