#include "prover/graphs/poset_terms.hpp"
#include "prover/operations/finding.hpp"
#include "prover/operations/graph_input.hpp"
#include "prover/operations/handlers.hpp"
#include "prover/operations/in_theory.hpp"
#include "prover/theories/review.hpp"
#include "prover/z3/confirmation.hpp"

namespace forkwait::core {
namespace {

Statement read_two_posets(Job& job) {
  job.expect_inputs(2);
  Statement equation(job.budget());
  for (std::size_t side = 0; side < 2; ++side) add_side(equation, read_graph(job, side));
  return equation;
}

}  // namespace

Status run_decide(Job& job) {
  if (job.flag("z3")) require_z3();
  for (const char* option : {"names", "ignore", "reverse"}) {
    if (!job.flag("posets") && job.request().options.contains(option))
      throw Error(ErrorCode::usage, concat("--", option, " is for task graphs, and goes with --posets"));
  }
  const Statement equation = job.flag("posets") ? read_two_posets(job) : job.read_statement(Shape::claim);
  if (equation.writing && (!equation.writing->citations.empty() ||
                           equation.writing->above.lemmas.count > equation.writing->above.axiom_count))
    job.report(note("This decides the last statement alone; 'check' also checks lemmas and citations."));
  if (!is_about_posets(equation)) return decide_in_theory(job, equation);
  check_terms_of_theory(equation);
  const Names& names = equation.terms.names;
  std::optional<bool> confirmed;
  const Decision decision = decide(equation, [&](const Decision& link) {
    if (job.flag("z3")) confirmed = confirm_decision(link, names) && confirmed.value_or(true);
  });
  Finding finding{equation.claims_equal, decision.equal(), {}, {}, {}};
  const Difference difference = examine(job, decision, names);
  if (!decision.equal()) finding.reason = reason_in(equation, decision, difference);
  if (!decision.equal())
    add_counterexample(job, finding,
                       [&] { return find_counterexample(equation, decision.link, !job.wants_json()); });
  if (job.wants_json()) {
    Json result = json_of(finding);
    if (confirmed) result["z3"] = {{"wellformed", true}, {"verdict", *confirmed}};
    job.write(std::move(result));
  } else {
    const std::string inferred = inferred_context(equation);
    finding.remark = inferred + (inferred.empty() ? "" : "\n") +
                     (confirmed ? describe_confirmation(*confirmed) + '\n' : "");
    write_finding(job, finding);
  }
  return finding.status();
}

}  // namespace forkwait::core
