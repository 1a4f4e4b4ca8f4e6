#include "prover/operations/decide.hpp"

#include "normalizer/term/printer.hpp"
#include "prover/operations/handlers.hpp"
#include "prover/pictures/pictures.hpp"
#include "prover/posets/poset_terms.hpp"
#include "prover/z3/confirmation.hpp"

namespace forkwait::core {
namespace {

Statement read_two_posets(Job& job) {
  job.expect_inputs(2);
  Statement equation(job.budget());
  for (std::size_t side = 0; side < 2; ++side) {
    Array<char> storage(job.budget());
    add_side(equation, read_poset(job.read(side, storage), job.budget()));
  }
  return equation;
}

Json json_of(const Counterexample& example) {
  Json substitution = Json::object();
  // The variables are distinct, and the usual insertion would search them all each time.
  auto& entries = substitution.get_ref<Json::object_t&>();
  entries.reserve(example.substitution.size());
  for (const auto& [variable, parameters, term] : example.substitution) {
    entries.emplace_back(variable, Json{{"parameters", parameters}, {"term", term}});
  }
  Json json{{"substitution", substitution}, {"context", example.context}, {"left", example.closed[0]}, {"right", example.closed[1]}};
  if (example.schedule) json["schedule"] = json_of(*example.schedule);
  return json;
}

void write_counterexample(Text& out, const Counterexample& example) {
  out << "counterexample:\n";
  const char* heading = "  put       ";
  for (const auto& [variable, parameters, term] : example.substitution) {
    out << std::exchange(heading, "            ") << variable;
    for (const std::string& parameter : parameters) out << (&parameter == parameters.data() ? "(" : ", ") << parameter;
    out << (parameters.empty() ? " := " : ") := ") << term << '\n';
  }
  if (example.context != "[-]") out << "  inside    " << example.context << '\n';
  out << "  left is   " << example.closed[0] << "\n  right is  " << example.closed[1] << '\n';
  if (example.schedule) write_schedule(out, *example.schedule);
}

void write_inferred_context(Text& out, const Statement& equation) {
  if (!equation.context_inferred || (equation.context.variables.empty() && equation.context.inputs.empty())) return;
  write_context(out << "inferred context: ", equation.terms, equation.context);
  out << '\n';
}

}  // namespace

Json json_of(const Schedule& schedule) {
  return {{"actions", schedule.actions}, {"allowed_by", schedule.allowed_by == 0 ? "left" : "right"}, {"prefix", schedule.prefix}};
}

void write_schedule(Text& out, const Schedule& schedule) {
  const auto write_actions = [&](std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) write_label(out << (k > 0 ? ", " : ""), schedule.actions[k]);
  };
  out << "  the " << (schedule.allowed_by == 0 ? "left" : "right") << " can run ";
  write_actions(schedule.actions.size());
  out << "; the " << (schedule.allowed_by == 0 ? "right" : "left") << " cannot";
  if (schedule.prefix < schedule.actions.size()) {
    out << " begin with ";
    write_actions(schedule.prefix);
  }
  out << '\n';
}

void attach_picture(Job& job, const Decision& decision, const Difference& difference, const Names& names) {
  if (!job.flag("draw")) return;
  if (std::optional<std::string> svg = draw_decision(decision, difference, names)) return job.attach(std::move(*svg));
  job.report(note(concat("No picture: the posets are too large to draw (over ", most_drawn_vertices, " vertices or ", most_drawn_edges,
                         " edges), and have no local difference to show.")));
}

Status run_decide(Job& job) {
  if (job.flag("z3")) require_z3();
  const Statement equation = job.flag("posets") ? read_two_posets(job) : job.read_statement(Shape::equation);
  const Names& names = equation.terms.names;
  std::optional<bool> confirmed;
  const Decision decision = decide(equation, [&](const Decision& link) {
    if (job.flag("z3")) confirmed = confirm_decision(link, names) && confirmed.value_or(true);
  });
  const Difference difference = decision.equal() ? Difference{} : explain(decision, names);
  std::optional<Counterexample> example;
  if (!decision.equal() && job.flag("counterexample")) example = find_counterexample(equation, decision.link);
  attach_picture(job, decision, difference, names);

  const Status status = decision.equal() == equation.claims_equal ? Status::holds : Status::fails;
  const char* verdict = decision.equal() ? "equal" : "different";
  if (job.wants_json()) {
    Json result{{"verdict", verdict}};
    if (!decision.equal()) result["reason"] = reason_in(equation, decision, difference);
    if (example) result["counterexample"] = json_of(*example);
    if (confirmed) result["z3"] = {{"wellformed", true}, {"verdict", *confirmed}};
    job.write(std::move(result));
    return status;
  }
  job.out() << job.painted(verdict, status) << (decision.equal() ? "" : ": " + reason_in(equation, decision, difference)) << '\n';
  write_inferred_context(job.out(), equation);
  if (example) write_counterexample(job.out(), *example);
  if (confirmed) job.out() << describe_confirmation(*confirmed) << '\n';
  return status;
}

}  // namespace forkwait::core
