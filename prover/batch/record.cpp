#include "prover/batch/record.hpp"

#include "proofs/emit/prove.hpp"
#include "proofs/emit/refute.hpp"
#include "prover/formats/diagnostics.hpp"
#include "prover/programs/meaning/equivalence.hpp"
#include "prover/verdict/decision.hpp"
#include "prover/z3/confirmation.hpp"

namespace forkwait::core {
namespace {

// What the settings add to the decision on one link or one case.
void confirm(const Decision& decision, const Names& names, const CheckSettings& settings, Record& record) {
  if (settings.z3) record.z3 = confirm_decision(decision, names) && record.z3.value_or(true);
}

// Has the kernel check the evidence for the claim, if the decision bears it out.
void add_evidence(const Statement& equation, const Decision& decision, bool claims_equal, Record& record) {
  if (decision.equal() != claims_equal) return;
  if (!claims_equal)
    return void(record.steps = refute(equation, decision.comparison).refutation().cases.size());
  for (const CheckedProof& link : prove_links(equation, Theory::threads))
    record.steps = record.steps.value_or(0) + link.length();
}

void record_verdict(bool equal, bool claims_equal, Record& record) {
  record.verdict = equal ? "equal" : "different";
  record.status = equal == claims_equal ? Status::holds : Status::fails;
  if (equal && !claims_equal) record.reason = equal_after_all;
}

void check_terms(const Item& item, const CheckSettings& settings, Budget& budget, Record& record) {
  Statement equation = read_statement(item.source(), Shape::equation, item.definitions, budget);
  record.name = std::move(equation.name);
  for (const Warning& warning : equation.warnings)
    record.warnings.push_back(diagnostic_of(warning, record.file));
  const Names& names = equation.terms.names;
  if (settings.show_context) record.context = shown(inferred_context(equation, one_line), 120);
  const auto on_link = [&](const Decision& link) { confirm(link, names, settings, record); };
  const Decision decision = decide(equation, std::cref(on_link));
  record_verdict(decision.equal(), equation.claims_equal, record);
  if (equation.claims_equal && !decision.equal())
    record.reason = reason_in(equation, decision, explain(decision, names));
  if (settings.prove) add_evidence(equation, decision, equation.claims_equal, record);
}

void check_programs(const Item& item, const CheckSettings& settings, Budget& budget, Record& record) {
  const Program program = read_program(item.source(), Sides::two, budget);
  record.name = program.name;
  if (settings.prove && program.claims_equal) record.steps = 0;
  const bool equal =
      equivalent(program, Interface(program), [&](const ProgramCase& current, const Decision& decision) {
        const Names& names = current.equation.terms.names;
        confirm(decision, names, settings, record);
        if (program.claims_equal && !decision.equal())
          record.reason = current.qualified(explain(decision, names).reason);
        if (settings.prove) add_evidence(current.equation, decision, program.claims_equal, record);
      });
  if (equal != program.claims_equal) record.steps.reset();
  record_verdict(equal, program.claims_equal, record);
}

void record_failure(const Error& error, const Item& item, Record& record) {
  record.name = check_name(item.source());
  record.steps.reset();
  record.z3.reset();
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
  record.title = item.title;
  // Only JUnit has times, and reading the clock would show in the rate of a small corpus.
  const auto now = [&] {
    return item.title.empty() ? std::chrono::steady_clock::time_point() : std::chrono::steady_clock::now();
  };
  const auto start = now();
  try {
    if (item.fault) throw Error(*item.fault);
    Budget budget = budget_for(settings.limits);
    (item.file->holds_programs ? check_programs : check_terms)(item, settings, budget, record);
  } catch (const std::exception&) {
    record_failure(current_error(), item, record);
  }
  record.seconds = std::chrono::duration<double>(now() - start).count();
  return record;
}

}  // namespace forkwait::core
