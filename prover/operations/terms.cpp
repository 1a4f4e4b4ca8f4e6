#include "normalizer/isomorphism/canonical.hpp"
#include "normalizer/poset/reify.hpp"
#include "normalizer/syntax/printer.hpp"
#include "prover/graphs/poset_json.hpp"
#include "prover/graphs/poset_terms.hpp"
#include "prover/operations/handlers.hpp"
#include "prover/pictures/pictures.hpp"

namespace forkwait::core {
namespace {

// The text is quoted here, since a JSON value would hold further copies of it outside the budget.
void write_term_result(Job& job, const Terms& terms, const Context& context, TermId term) {
  if (!job.wants_json()) {
    write_judgement(job.out(), terms, context, term);
    job.out() << '\n';
    return;
  }
  Text text(job.budget());
  write_judgement(text, terms, context, term, one_line);
  job.out() << R"({"term":)";
  write_quoted(job.out(), text.view());
  job.out() << "}\n";
}

}  // namespace

Status run_normalize(Job& job) {
  Statement statement = job.read_statement(Shape::term);
  Poset poset = poset_of(statement.terms, statement.context, statement.sides[0]);
  poset = reordered(poset, canonical_order(poset, statement.terms.names));
  const TermId term =
      reify(poset, job.flag("reduced") ? Sets::least : Sets::closed, statement.terms, statement.context);
  write_term_result(job, statement.terms, statement.context, term);
  return Status::holds;
}

Status run_reify(Job& job) {
  job.expect_inputs(1);
  Array<char> storage(job.budget());
  Statement statement(job.budget());
  add_side(statement, read_poset(job.read(0, storage), job.budget()));
  const Poset poset = poset_of(statement.terms, statement.context, statement.sides[0]);
  const TermId term =
      reify(poset, job.flag("closed") ? Sets::closed : Sets::least, statement.terms, statement.context);
  write_term_result(job, statement.terms, statement.context, term);
  return Status::holds;
}

Status run_poset(Job& job) {
  const Statement statement = job.read_statement(Shape::term);
  const Poset poset = poset_of(statement.terms, statement.context, statement.sides[0]);
  if (!job.wants_json()) {
    if (job.flag("closed"))
      throw Error(ErrorCode::usage, "a picture shows the least generators; --closed goes with JSON");
    write_picture(job.out(), poset, statement.terms.names, job.format());
    return Status::holds;
  }
  write_poset_json(job.out(), poset, statement.terms.names, job.flag("closed") ? Sets::closed : Sets::least);
  job.out() << '\n';
  return Status::holds;
}

}  // namespace forkwait::core
