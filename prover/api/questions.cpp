#include "normalizer/base/encoding.hpp"
#include "proofs/emit/prove.hpp"
#include "proofs/emit/refute.hpp"
#include "proofs/render/plain_text.hpp"
#include "proofs/render/refutation_text.hpp"
#include "prover/api/boundary.hpp"
#include "prover/formats/certificate_json.hpp"
#include "prover/formats/refutation_json.hpp"
#include "prover/verdict/decision.hpp"
#include "prover/verdict/verification.hpp"

namespace forkwait {
namespace {

// Decides the equation, and lets `complete` add to the result.
template <class Result, class Complete>
Result answer(std::string_view text, const Limits& limits, Complete complete) {
  return core::with_public_errors([&] {
    Result result;
    try {
      core::Budget budget = core::budget_for(limits);
      core::Array<char> storage(budget);
      const core::Statement equation =
          read_statement({decoded(text, storage)}, core::Shape::equation, budget);
      const core::Decision decision = core::decide(equation);
      if (!decision.equal())
        result.reason = reason_in(equation, decision, explain(decision, equation.terms.names));
      result.verdict = decision.equal() ? Verdict::equal : Verdict::different;
      complete(equation, decision, result);
    } catch (const std::exception&) {
      const core::Error error = core::current_error();
      if (!error.is_limit()) throw;
      result = {};
      result.reason = error.what();
    }
    return result;
  });
}

template <class Result>
Result answer(const Term& left, const Term& right, const Limits& limits,
              Result (*ask)(std::string_view, const Limits&)) {
  try {
    return ask(left.text() + " = " + right.text(), limits);
  } catch (const Error& error) {
    if (error.diagnostic().code != name_of(core::ErrorCode::size_limit)) throw;
    Result result;
    result.reason = error.diagnostic().message;
    return result;
  }
}

void add_proof(const core::Statement& statement, Proof& proof) {
  std::vector<core::CheckedProof> links = prove_links(statement, core::Theory::threads);
  core::Text out(statement.terms.budget());
  write_proof_text(out, links, false, false);
  proof.calculation = out.take();
  const core::ProofFile<core::CheckedProof> file = proof_file(statement, std::move(links));
  write_certificate(out, file);
  proof.certificate = out.take();
  proof.steps = file.whole.length();
}

void add_refutation(const core::CheckedRefutation& refutation, Proof& proof) {
  core::Text out(refutation.goal().terms.budget());
  write_refutation_text(out << "different: " << proof.reason << '\n', refutation, false);
  proof.calculation = out.take();
  write_refutation(out, refutation);
  proof.certificate = out.take();
  proof.steps = refutation.refutation().cases.size();
}

std::string one_line_of(const Diagnostic& diagnostic) {
  const std::string text = to_string(diagnostic);
  return text.substr(0, text.find('\n'));
}

}  // namespace

Error::Error(Diagnostic diagnostic)
    : std::runtime_error(one_line_of(diagnostic)),
      diagnostic_(std::make_shared<const Diagnostic>(std::move(diagnostic))) {}

Decision decide(std::string_view equation, const Limits& limits) {
  return answer<Decision>(equation, limits, [](const core::Statement&, const core::Decision&, Decision&) {});
}

Decision decide(const Term& left, const Term& right, const Limits& limits) {
  return answer<Decision>(left, right, limits, decide);
}

Proof prove(std::string_view equation, const Limits& limits) {
  return answer<Proof>(equation, limits,
                       [](const core::Statement& statement, const core::Decision& decision, Proof& proof) {
                         if (decision.equal()) add_proof(statement, proof);
                         if (!decision.equal() && !statement.claims_equal)
                           add_refutation(refute(statement, decision.comparison), proof);
                       });
}

Proof prove(const Term& left, const Term& right, const Limits& limits) {
  return answer<Proof>(left, right, limits, prove);
}

Verification verify(std::string_view certificate, std::string_view goal, const Limits& limits) {
  return core::with_public_errors([&] {
    core::Budget budget = core::budget_for(limits);
    std::optional<core::Statement> wanted;
    if (!goal.empty()) wanted = read_statement({goal}, core::Shape::equation, budget);
    core::Array<char> storage(budget);
    return Verification(
        verify_evidence({decoded(certificate, storage)}, wanted ? &*wanted : nullptr, budget));
  });
}

}  // namespace forkwait
