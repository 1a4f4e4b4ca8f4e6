#include "proofs/emit/prove.hpp"

#include <nlohmann/json.hpp>

#include "proofs/render/coq.hpp"
#include "proofs/render/latex.hpp"
#include "proofs/render/plain_text.hpp"
#include "proofs/render/steps_json.hpp"
#include "prover/decision.hpp"
#include "prover/operations/handlers.hpp"
#include "prover/verification.hpp"

namespace forkwait::core {
namespace {

// Returns whether the equation is false, and then says why.
bool refute(Job& job, const Statement& equation) {
  const Decision decision = decide(equation);
  if (decision.equal()) return false;
  const std::string reason = reason_in(equation, decision, explain(decision, equation.terms.names));
  if (job.wants_json()) {
    job.write({{"verdict", "different"}, {"reason", reason}});
  } else if (job.format() == "text") {
    job.out() << job.painted("different", Status::fails) << ": " << reason << '\n';
  } else {
    job.report(note("different: " + reason));
  }
  return true;
}

}  // namespace

Status run_prove(Job& job) {
  const Statement equation = job.read_statement(Shape::equation);
  if (!equation.claims_equal) {
    throw Error(ErrorCode::usage, "prove takes '='; to show that terms differ, use decide --counterexample");
  }
  const Theory theory = job.text("theory") == name_of(Theory::posets) ? Theory::posets : Theory::threads;
  check_theory(equation, theory);
  if (refute(job, equation)) return Status::fails;

  std::vector<CheckedProof> links = prove_links(equation, theory);
  if (job.format() == "text") write_proof_text(job.out(), links, job.flag("full"), job.request().colour);
  if (job.format() == "steps") write_proof_steps(job.out(), links, job.flag("full"));
  if (job.format() == "coq") write_proof_coq(job.out(), links);
  if (job.format() == "latex") write_proof_latex(job.out(), links, job.flag("full"));
  if (job.wants_json()) {
    write_certificate(job.out(), proof_file(equation, std::move(links)));
    job.out() << '\n';
  }
  return Status::holds;
}

Status run_verify(Job& job) {
  job.expect_inputs(1);
  std::optional<Statement> wanted;
  if (job.request().options.contains("goal")) {
    job.set_file("<goal>");
    wanted = read_statement({job.text("goal")}, Shape::equation, job.budget());
    job.warn(wanted->warnings);
  }
  Array<char> storage(job.budget());
  const Verification result =
      verify_certificate(job.read(0, storage), wanted ? &*wanted : nullptr, job.budget());
  const Status status = result.valid ? Status::holds : Status::fails;
  if (job.wants_json()) {
    Json json{{"valid", result.valid}, {"goal", result.goal}, {"steps", result.steps}};
    if (!result.valid) json["reason"] = result.reason;
    job.write(std::move(json));
    return status;
  }
  constexpr std::size_t longest_goal = 600;
  job.out() << job.painted(result.valid ? "valid" : "invalid", status) << ": "
            << (result.valid ? counted(result.steps, "step") : result.reason)
            << "\ngoal: " << shown(result.goal, longest_goal) << '\n';
  return status;
}

}  // namespace forkwait::core
