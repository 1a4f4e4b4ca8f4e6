#include "prover/verification.hpp"

#include "proofs/emit/prove.hpp"

namespace forkwait::core {
namespace {

// The goal is a string inside the file, so a place in it is no place in the file.
std::variant<CheckedProof, Rejection> check_with_goal_errors(Certificate certificate) {
  try {
    return check_certificate(std::move(certificate));
  } catch (const Error& error) {
    if (error.is_limit() || !error.place()) throw;
    throw Error(ErrorCode::format, concat("in the goal, at ", error.place()->line, ':', error.place()->column,
                                          ": ", error.what()));
  }
}

bool proves(const CheckedProof& proof, const Statement& wanted, std::uint32_t link) {
  const auto same = [&](std::uint32_t ours, std::uint32_t theirs) {
    return same_term(WorkingTerm(proof.goal().terms, proof.goal().sides[ours]),
                     WorkingTerm(wanted.terms, wanted.sides[link + theirs]));
  };
  return (same(0, 0) && same(1, 1)) || (same(0, 1) && same(1, 0));
}

}  // namespace

ProofFile<CheckedProof> proof_file(const Statement& equation, std::vector<CheckedProof> links) {
  if (links.size() == 1) return {std::move(links.front()), {}};
  const Theory theory = links.front().certificate().theory;
  return {prove(equation, 0, equation.sides.size() - 1, theory), std::move(links)};
}

Verification verify_certificate(const Source& certificate, const Statement* wanted, Budget& budget) {
  if (wanted != nullptr && !wanted->claims_equal)
    throw Error(ErrorCode::usage, "a certificate proves '=', and the goal has '!='");
  ProofFile<Certificate> file = read_certificate(certificate, budget);
  Verification result{false, file.whole.goal, file.whole.left.length() + file.whole.right.length(), ""};
  file.links.insert(file.links.begin(), std::move(file.whole));
  std::vector<CheckedProof> proofs;
  for (Certificate& each : file.links) {
    auto outcome = check_with_goal_errors(std::move(each));
    if (const auto* rejection = std::get_if<Rejection>(&outcome)) {
      result.reason =
          concat(proofs.empty() ? "" : concat("in link ", proofs.size(), ", "), rejection->reason);
      return result;
    }
    proofs.push_back(std::get<CheckedProof>(std::move(outcome)));
  }
  for (std::uint32_t link = 0; wanted != nullptr && link + 1 < wanted->sides.size(); ++link) {
    const bool by_link = link + 1 < proofs.size() && proves(proofs[link + 1], *wanted, link);
    if (by_link || proves(proofs.front(), *wanted, link)) continue;
    result.reason = "its steps are right, but it proves another equation than the one asked for";
    return result;
  }
  result.valid = true;
  return result;
}

}  // namespace forkwait::core
