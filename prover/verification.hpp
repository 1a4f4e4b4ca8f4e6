#pragma once

#include "forkwait/forkwait.hpp"
#include "prover/formats/certificate_json.hpp"

namespace forkwait::core {

// The proofs of a chain's links, together with one from its first side to its last.
ProofFile<CheckedProof> proof_file(const Statement& equation, std::vector<CheckedProof> links);

// Has the kernel check a certificate and each link in it. If there is a `wanted` equation, the certificate
// must also prove that: either way round, up to bound names, the semilattice laws and unused context.
Verification verify_certificate(const Source& certificate, const Statement* wanted, Budget& budget);

}  // namespace forkwait::core
