#include "normalizer/poset/thread_graph.hpp"

namespace forkwait::core {
namespace {

constexpr auto nothing = none<std::uint32_t>;

// Runs the term, a child before its parent, so that every id already names the end of its thread.
class Flattener {
 public:
  explicit Flattener(const Terms& terms)
      : terms_(terms), graph_(terms.budget()), ends_(terms.budget(), terms.id_count(), nothing) {}

  ThreadGraph run(const Context& context, TermId root) {
    for (const Id input : context.inputs) ends_[input] = graph_.add(Kind::input, terms_.name_of(input));
    std::uint32_t end = run_thread(root, nothing);
    while (!suspended_.empty()) {
      const Suspended parent = suspended_.pop();
      ends_[parent.binder] = end;
      end = run_thread(parent.term, parent.after);
    }
    follow(end);
    graph_.add(Kind::end);
    return std::move(graph_);
  }

 private:
  struct Suspended {
    Id binder;
    TermId term;
    std::uint32_t after;
  };

  void follow(std::uint32_t node) { graph_.follow(node); }
  void follow(Slot ids) {
    for (const Id id : terms_.slots[ids]) follow(ends_[id]);
  }

  // Descends through waits and children to a leaf, and returns the node at which that thread ends.
  std::uint32_t run_thread(TermId id, std::uint32_t after) {
    follow(after);
    while (true) {
      terms_.budget().tick();
      const Term term = terms_[id];
      switch (term.op()) {
        case Op::wait:
          follow(term.ids());
          id = term.body();
          break;
        case Op::fork:
          after = graph_.join();
          suspended_.push({term.binder(), term.parent(), after});
          follow(after);
          id = term.child();
          break;
        case Op::stop: return graph_.join();
        case Op::act: return graph_.add(Kind::action, term.name());
        case Op::variable: return add_hole(term);
      }
    }
  }

  std::uint32_t add_hole(Term variable) {
    const std::uint32_t hole = graph_.add(Kind::hole, variable.name());
    for (const std::uint32_t k : first(variable.arity())) {
      follow(variable.argument(k));
      follow(hole);
      graph_.add(Kind::port);
    }
    return hole;
  }

  const Terms& terms_;
  ThreadGraph graph_;
  Array<std::uint32_t, Id> ends_;
  Array<Suspended> suspended_{terms_.budget()};
};

}  // namespace

ThreadGraph flatten(const Terms& terms, const Context& context, TermId term) {
  return Flattener(terms).run(context, term);
}

}  // namespace forkwait::core
