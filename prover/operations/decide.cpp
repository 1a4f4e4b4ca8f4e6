#include <nlohmann/json.hpp>

#include "normalizer/term/printer.hpp"
#include "prover/decision.hpp"
#include "prover/operations/handlers.hpp"

namespace forkwait::core {

Status run_decide(Job& job) {
  const Statement equation = job.read_statement(Shape::equation);
  const Decision decision = decide(equation);
  const Status status = decision.equal() == equation.claims_equal ? Status::holds : Status::fails;
  const char* verdict = decision.equal() ? "equal" : "different";
  const std::string reason =
      decision.equal() ? "" : reason_in(equation, decision, explain(decision, equation.terms.names));
  if (job.wants_json()) {
    Json result{{"verdict", verdict}};
    if (!decision.equal()) result["reason"] = reason;
    job.write(std::move(result));
    return status;
  }
  job.out() << job.painted(verdict, status) << (reason.empty() ? "" : ": ") << reason << '\n';
  const Context& context = equation.context;
  if (equation.context_inferred && !(context.variables.empty() && context.inputs.empty())) {
    job.out() << "inferred context: ";
    write_context(job.out(), equation.terms, context);
    job.out() << '\n';
  }
  return status;
}

}  // namespace forkwait::core
