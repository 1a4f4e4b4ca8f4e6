#include "normalizer/term/definitions.hpp"

namespace forkwait::core {
namespace {

double saturated(double value) { return std::min(value, 1e18); }

// Passes down from `root` how often each subterm appears in the expansion. `on_variable(name, times)`
// hears of the variables, and says whether they count as nodes.
template <class OnVariable>
ExpansionSize count_copies(const Terms& terms, const Calls& calls, TermId first, TermId root,
                           OnVariable on_variable) {
  Array<double> copies(terms.budget(), index(root) - index(first) + 1);
  const auto copies_of = [&](TermId term) -> double& { return copies[index(term) - index(first)]; };
  copies_of(root) = 1;
  ExpansionSize size;
  for (std::uint32_t left = copies.size(); left > 0; --left) {
    const TermId id = after(first, left - 1);
    const Term term = terms[id];
    const double times = copies_of(id);
    if (term.op() == Op::fork) copies_of(term.parent()) = copies_of(term.child()) = times;
    if (term.op() == Op::wait) copies_of(term.body()) = times;
    if (const Calls::Call* call = term.op() == Op::variable ? calls.find(id) : nullptr) {
      const Definition& callee = *call->definition;
      size.nodes += times * callee.size.nodes;
      size.calls += times * (callee.size.calls + 1);
      for (const std::uint32_t k : callee.copies.keys()) {
        copies_of(calls.continuations[call->first_continuation + k].body) =
            saturated(times * callee.copies[k]);
      }
    } else if (term.op() != Op::variable || on_variable(term.name(), times)) {
      size.nodes += times;
    }
  }
  return {saturated(size.nodes), saturated(size.calls)};
}

}  // namespace

const Calls::Call* Calls::find(TermId term) const {
  const Call* found = std::ranges::lower_bound(calls, term, {}, &Call::term);
  return found != calls.end() && found->term == term ? found : nullptr;
}

void measure(Definition& definition) {
  Array<double, Symbol> copies(definition.terms.budget(), definition.terms.names.size());
  definition.size = count_copies(definition.terms, definition.calls, TermId{}, definition.body,
                                 [&](Symbol name, double times) {
                                   copies[name] = saturated(copies[name] + times);
                                   return false;
                                 });
  for (const Variable variable : definition.context.variables)
    definition.copies.push(definition.is_operation ? 1 : copies[variable.name]);
}

ExpansionSize expansion_size(const Terms& terms, const Calls& calls, TermId first, TermId root) {
  return count_copies(terms, calls, first, root, [](Symbol, double) { return true; });
}

}  // namespace forkwait::core
