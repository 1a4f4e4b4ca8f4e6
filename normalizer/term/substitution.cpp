#include "normalizer/term/substitution.hpp"

#include <array>

namespace forkwait::core {
namespace {

// Copies a term under an environment. A frame gives meanings to the ids and variables of one source
// term, and a variable means a closure: a term together with the frame in which to read it.
// Definitions cannot recurse, so a closure never runs inside itself and may rebind ids in place.
class Copier {
 public:
  explicit Copier(Terms& target, Calls* operations = nullptr)
      : target_(target), operations_(operations), budget_(target.budget()) {}

  std::uint32_t open_frame(const Terms& source, const Calls* calls) {
    const Frame frame{&source, calls, meanings_.size(), closures_.size(), 0, ids_.size()};
    budget_.tick(source.id_count());
    meanings_.resize(std::size_t{meanings_.size()} + source.id_count(), unchanged);
    return frames_.push(frame);
  }

  void bind(std::uint32_t frame, Id id, std::span<const Id> by) {
    meaning(frame, id) = {ids_.size(), index(by.size())};
    ids_.append(by);
  }

  // Adds to the newest frame, which `seal_frame` then finishes.
  void bind(const VariableReplacement& replacement, std::uint32_t home) {
    closures_.push({replacement, home});
  }
  void seal_frame() {
    Frame& frame = frames_.back();
    frame.closure_count = closures_.size() - frame.closures;
    std::ranges::sort(closures_.from(frame.closures), {}, &Closure::variable);
  }

  TermId copy(TermId root, std::uint32_t root_frame) {
    tasks_.push({Step::visit, root_frame, index(root)});
    while (!tasks_.empty()) {
      budget_.tick();
      const Task task = tasks_.pop();
      if (task.step == Step::visit) {
        visit(TermId{task.operand}, task.frame);
      } else if (task.step == Step::build_wait) {
        results_.push(target_.wait(Slot{task.operand}, results_.pop()));
      } else if (task.step == Step::build_fork) {
        const TermId child = results_.pop();
        results_.push(target_.fork(Id{task.operand}, results_.pop(), child));
      } else if (task.step == Step::build_operation) {
        build_operation();
      } else {
        close_frame();
      }
    }
    return results_.pop();
  }

 private:
  struct Meaning {
    std::uint32_t start;  // in ids_
    std::uint32_t size;
  };
  static constexpr Meaning unchanged{none<std::uint32_t>, 0};
  struct Closure : VariableReplacement {
    std::uint32_t home;
  };
  struct Frame {
    const Terms* source;
    const Calls* calls;
    std::uint32_t meanings;
    std::uint32_t closures;
    std::uint32_t closure_count;
    std::uint32_t ids;
  };
  enum class Step : std::uint8_t { visit, build_fork, build_wait, build_operation, close_frame };
  struct Task {
    Step step;
    std::uint32_t frame;
    std::uint32_t operand;
  };

  Meaning& meaning(std::uint32_t frame, Id id) { return meanings_[frames_[frame].meanings + index(id)]; }

  void close_frame() {
    const Frame frame = frames_.pop();
    meanings_.truncate(frame.meanings);
    closures_.truncate(frame.closures);
    ids_.truncate(frame.ids);
  }

  Symbol translate(Symbol symbol, const Terms& source) {
    return &source == &target_ ? symbol : target_.names.intern(source.names[symbol]);
  }

  // The result lasts until the next call.
  std::span<const Id> translate(Slot slot, std::uint32_t frame) {
    scratch_.clear();
    budget_.tick(frames_[frame].source->slots[slot].size() + 1);
    for (const Id id : frames_[frame].source->slots[slot]) {
      const Meaning by = meaning(frame, id);
      if (by.start == unchanged.start) {
        scratch_.push(id);
      } else {
        scratch_.append({ids_.begin() + by.start, by.size});
      }
    }
    return {scratch_.begin(), sort_unique(scratch_.from(0), budget_)};
  }

  void visit(TermId id, std::uint32_t frame) {
    const Terms& source = *frames_[frame].source;
    const Term term = source[id];
    switch (term.op()) {
      case Op::fork: {
        const Id binder = target_.new_id(translate(source.name_of(term.binder()), source));
        bind(frame, term.binder(), std::array{binder});
        tasks_.push({Step::build_fork, frame, index(binder)});
        tasks_.push({Step::visit, frame, index(term.child())});
        tasks_.push({Step::visit, frame, index(term.parent())});
        break;
      }
      case Op::wait:
        tasks_.push({Step::build_wait, frame, index(target_.slots.add(translate(term.ids(), frame)))});
        tasks_.push({Step::visit, frame, index(term.body())});
        break;
      case Op::stop: results_.push(target_.stop()); break;
      case Op::act: results_.push(target_.act(translate(term.name(), source))); break;
      case Op::variable: visit_variable(id, term, frame); break;
    }
  }

  void visit_variable(TermId id, Term term, std::uint32_t frame) {
    const Frame here = frames_[frame];
    if (const Calls::Call* call = here.calls != nullptr ? here.calls->find(id) : nullptr)
      return call->definition->is_operation ? visit_operation(*call, frame) : enter(*call, frame);
    const std::span closures(closures_.begin() + here.closures, here.closure_count);
    const auto closure = std::ranges::lower_bound(closures, term.name(), {}, &Closure::variable);
    if (closure != closures.end() && closure->variable == term.name()) {
      for (const std::uint32_t k : first(term.arity())) {
        bind(closure->home, closure->parameters[k], translate(term.argument(k), frame));
      }
      tasks_.push({Step::visit, closure->home, index(closure->body)});
      return;
    }
    for (const std::uint32_t k : first(term.arity())) target_.slots.add(translate(term.argument(k), frame));
    results_.push(target_.variable(translate(term.name(), *here.source), term.arity()));
  }

  // Until its continuations are copied, an operation waits with the first of their lists of binders.
  void visit_operation(const Calls::Call& call, std::uint32_t frame) {
    const Calls& calls = *frames_[frame].calls;
    const Context& parameters = call.definition->context;
    open_operations_.push({{}, call.definition, Slot{target_.slots.size()}, operations_->binders.size()});
    for (const std::uint32_t k : parameters.inputs.keys())
      target_.slots.add(translate(after(call.first_argument, k), frame));
    tasks_.push({Step::build_operation, frame, 0});
    const std::span continuations(calls.continuations.begin() + call.first_continuation,
                                  parameters.variables.size());
    for (const Calls::Continuation continuation : continuations) {
      for (const Id old : calls.binders[continuation.binders]) {
        const Id binder =
            target_.new_id(translate(frames_[frame].source->name_of(old), *frames_[frame].source));
        bind(frame, old, std::array{binder});
        operations_->binders.push(binder);
      }
      operations_->binders.close();
    }
    for (const Calls::Continuation continuation : continuations | std::views::reverse)
      tasks_.push({Step::visit, frame, index(continuation.body)});
  }

  void build_operation() {
    Calls::Call call = open_operations_.pop();
    std::uint32_t binders = std::exchange(call.first_continuation, operations_->continuations.size());
    const std::size_t start = results_.size() - call.definition->context.variables.size();
    for (const TermId body : results_.from(start)) operations_->continuations.push({binders++, body});
    results_.truncate(start);
    results_.push(call.term = target_.variable(target_.names.intern(call.definition->name), 0));
    operations_->calls.push(call);
  }

  void enter(const Calls::Call& call, std::uint32_t caller) {
    const Definition& callee = *call.definition;
    const Calls& calls = *frames_[caller].calls;
    const std::uint32_t frame = open_frame(callee.terms, &callee.calls);
    for (const std::uint32_t k : callee.context.inputs.keys()) {
      bind(frame, callee.context.inputs[k], translate(after(call.first_argument, k), caller));
    }
    for (const std::uint32_t k : callee.context.variables.keys()) {
      const Calls::Continuation continuation = calls.continuations[call.first_continuation + k];
      bind({callee.context.variables[k].name, calls.binders[continuation.binders], continuation.body},
           caller);
    }
    seal_frame();
    tasks_.push({Step::close_frame, frame, 0});
    tasks_.push({Step::visit, frame, index(callee.body)});
  }

  Terms& target_;
  Calls* operations_;
  Budget& budget_;
  Array<Calls::Call> open_operations_{budget_};
  Array<Frame> frames_{budget_};
  Array<Meaning> meanings_{budget_};
  Array<Closure> closures_{budget_};
  Array<Id> ids_{budget_};
  Array<Id> scratch_{budget_};
  Array<Task> tasks_{budget_};
  Array<TermId> results_{budget_};
};

}  // namespace

TermId substitute(Terms& terms, TermId term, std::span<const IdReplacement> ids,
                  std::span<const VariableReplacement> variables) {
  Copier copier(terms);
  // The replacing terms are read in a frame of their own, where nothing is replaced.
  const std::uint32_t outside = copier.open_frame(terms, nullptr);
  const std::uint32_t inside = copier.open_frame(terms, nullptr);
  for (const IdReplacement& replacement : ids) copier.bind(inside, replacement.id, replacement.by);
  for (const VariableReplacement& replacement : variables) copier.bind(replacement, outside);
  copier.seal_frame();
  return copier.copy(term, inside);
}

TermId expand(Terms& terms, const Calls& calls, TermId term, Calls& operations) {
  Copier copier(terms, &operations);
  return copier.copy(term, copier.open_frame(terms, &calls));
}

}  // namespace forkwait::core
