#include "prover/corpus/record.hpp"

#include "proofs/emit/prove.hpp"
#include "prover/decision.hpp"
#include "prover/diagnostics.hpp"
#include "prover/z3/confirmation.hpp"

namespace forkwait::core {
namespace {

void check_equation(const Item& item, const CheckSettings& settings, Record& record) {
  Budget budget = budget_for(settings.limits);
  Statement equation = read_statement(item.source(), Shape::equation, item.definitions, budget);
  record.name = std::move(equation.name);
  for (const Warning& warning : equation.warnings) record.warnings.push_back(diagnostic_of(warning, record.file));

  std::optional<bool> confirmed;
  const Decision decision = decide(equation, [&](const Decision& link) {
    if (settings.z3) confirmed = confirm_decision(link, equation.terms.names) && confirmed.value_or(true);
  });
  record.z3 = confirmed;
  record.verdict = decision.equal() ? "equal" : "different";
  if (settings.prove && decision.equal() && equation.claims_equal) {
    std::uint64_t steps = 0;
    for (const CheckedProof& link : prove_links(equation, Theory::threads)) steps += link.length();
    record.steps = steps;
  }
  if (decision.equal() == equation.claims_equal) return;
  record.status = Status::fails;
  record.reason = decision.equal() ? "the sides are claimed to differ, but are equal"
                                   : reason_in(equation, decision, explain(decision, equation.terms.names));
}

void record_failure(const Error& error, const Item& item, Record& record) {
  record.name = check_name(item.source());
  record.status = status_of(error);
  record.verdict = error.is_limit() ? "unknown" : "error";
  record.reason = error.what();
  if (!error.is_limit()) record.error = diagnostic_of(error, record.file);
}

}  // namespace

Record check_item(const Item& item, const CheckSettings& settings) {
  Record record;
  record.file = item.file->name;
  record.line = item.line;
  try {
    item.fault ? record_failure(*item.fault, item, record) : check_equation(item, settings, record);
  } catch (const std::exception&) {
    record_failure(current_error(), item, record);
  }
  return record;
}

}  // namespace forkwait::core
