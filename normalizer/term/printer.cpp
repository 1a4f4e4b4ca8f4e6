#include "normalizer/term/printer.hpp"

#include "normalizer/term/error.hpp"
#include "normalizer/term/unicode.hpp"

namespace forkwait::core {
namespace {

// Tracks the current line of a Text, and breaks it on request.
class Lines {
 public:
  Lines(Text& out, Layout layout) : out_(out), width_(layout.width), start_(out.view().rfind('\n') + 1) {}

  bool fits(std::size_t size) const { return width_ == 0 || out_.size() - start_ + size <= width_; }
  void new_line(std::size_t indent) {
    out_ << '\n';
    start_ = out_.size();
    out_ << std::string(indent, ' ');
  }
  // A space, or a line break if `size` more would not fit.
  void gap(std::size_t size, std::size_t indent) {
    if (fits(size + 1)) {
      out_ << ' ';
    } else {
      new_line(indent);
    }
  }

 private:
  Text& out_;
  std::size_t width_;
  std::size_t start_;
};

// Gives each binder its own name, or that name with a number if it is taken where the binder stands.
class BinderNames {
 public:
  BinderNames(const Terms& terms, const Context& context)
      : terms_(terms), uses_(terms.budget(), terms.names.size()), numbers_(terms.budget(), terms.id_count()) {
    for (const Id input : context.inputs) enter(input);
  }

  void enter(Id binder) {
    const Symbol name = terms_.name_of(binder);
    Use& use = uses_[name];
    numbers_[binder] = 0;
    if (use.in_scope++ == 0) return;
    do {
      numbers_[binder] = ++use.last_number;
    } while (terms_.names.find(concat(terms_.names[name], '_', use.last_number)) != none<Symbol>);
  }
  void leave(Id binder) { --uses_[terms_.name_of(binder)].in_scope; }

  void write(Text& out, Id id) const {
    out << terms_.names[terms_.name_of(id)];
    if (numbers_[id] > 0) out << '_' << numbers_[id];
  }

 private:
  struct Use {
    std::uint32_t in_scope = 0;
    std::uint32_t last_number = 1;
  };

  const Terms& terms_;
  Array<Use, Symbol> uses_;
  Array<std::uint32_t, Id> numbers_;
};

// A term that does not fit its line has its parts on lines of their own, further in. A run of forks in
// parent position is one list of threads, so it stays at one depth.
class Printer {
 public:
  Printer(Text& out, const Terms& terms, const Context& context, Layout layout)
      : out_(out), terms_(terms), lines_(out, layout), names_(terms, context), layout_(layout) {}

  void write_after_gap(TermId root) {
    measure(root);
    lines_.gap(layout_.width > 0 ? sizes_[root] : 0, layout_.indent);
    write(root);
  }

  void write(TermId root) {
    measure(root);
    tasks_.push({Step::term, false, index(layout_.indent), root});
    while (!tasks_.empty()) {
      const Task task = tasks_.pop();
      if (task.step == Step::term) write_head(task);
      if (task.step == Step::child) write_child(task);
      if (task.step == Step::close) out_ << ')';
    }
  }

 private:
  enum class Step : std::uint8_t { term, child, close };
  struct Task {
    Step step;
    bool flat;
    std::uint32_t indent;
    TermId term;
  };

  std::size_t size_of(Id id) const { return terms_.names[terms_.name_of(id)].size(); }
  std::size_t size_of(Slot slot) const {
    std::size_t size = 1;
    for (const Id id : terms_.slots[slot]) size += size_of(id) + 3;
    return size > 1 ? size - 4 : size;
  }

  // The width of each term on one line, as far as it could matter.
  void measure(TermId root) {
    if (layout_.width == 0) return;
    for (TermId id{sizes_.size()}; id <= root; id = after(id)) {
      const Term term = terms_[id];
      std::size_t size = 4;
      if (term.op() == Op::fork) size = 10 + size_of(term.binder()) + sizes_[term.parent()] + sizes_[term.child()];
      if (term.op() == Op::wait) size = 8 + size_of(term.ids()) + sizes_[term.body()];
      if (term.op() == Op::act) size = 5 + terms_.names[term.name()].size();
      if (term.op() == Op::variable) {
        size = terms_.names[term.name()].size();
        for (const std::uint32_t k : first(term.arity())) size += 2 + size_of(term.argument(k));
      }
      sizes_.push(static_cast<std::uint16_t>(std::min<std::size_t>(size, 0xFFFF)));
    }
  }

  // Past a point, more indentation would make the output quadratic and no clearer.
  std::uint32_t deeper(std::uint32_t indent) const {
    return index(std::min<std::size_t>(indent + 2, layout_.indent + layout_.width * 2 / 5));
  }

  void write_ids(Slot slot, std::uint32_t indent) {
    if (terms_.slots[slot].empty()) out_ << '0';
    bool is_first = true;
    for (const Id id : terms_.slots[slot]) {
      if (!std::exchange(is_first, false)) {
        out_ << " +";
        lines_.gap(size_of(id) + 2, indent + 4);
      }
      names_.write(out_, id);
    }
  }

  void write_head(Task task) {
    const Term term = terms_[task.term];
    task.flat = task.flat || layout_.width == 0 || lines_.fits(sizes_[task.term]);
    switch (term.op()) {
      case Op::fork: return write_fork(term, task);
      case Op::wait: return write_wait(term, task);
      case Op::stop: out_ << "stop"; return;
      case Op::act:
        out_ << "act(";
        write_label(out_, terms_.names[term.name()]);
        out_ << ')';
        return;
      case Op::variable:
        out_ << terms_.names[term.name()];
        for (const std::uint32_t k : first(term.arity())) {
          out_ << (k == 0 ? '(' : ',');
          if (k > 0) lines_.gap(std::min<std::size_t>(size_of(term.argument(k)), 20), task.indent + 2);
          write_ids(term.argument(k), task.indent);
        }
        if (term.arity() > 0) out_ << ')';
    }
  }

  void write_fork(Term fork, Task task) {
    names_.enter(fork.binder());
    out_ << "fork(";
    names_.write(out_, fork.binder());
    out_ << '.';
    const Term parent = terms_[fork.parent()];
    const bool in_run = parent.op() == Op::fork;
    if (task.flat) {
      out_ << ' ';
    } else if (in_run) {
      lines_.gap(6 + size_of(parent.binder()), task.indent);
    } else {
      lines_.new_line(deeper(task.indent));
    }
    tasks_.push({Step::child, task.flat, task.indent, task.term});
    if (in_run && !task.flat) sizes_[fork.parent()] = 0xFFFF;
    tasks_.push({Step::term, task.flat, in_run ? task.indent : deeper(task.indent), fork.parent()});
  }

  void write_child(Task task) {
    const Term fork = terms_[task.term];
    names_.leave(fork.binder());
    out_ << ',';
    if (task.flat) {
      out_ << ' ';
    } else {
      lines_.new_line(deeper(task.indent));
    }
    tasks_.push({Step::close, false, 0, task.term});
    tasks_.push({Step::term, task.flat, deeper(task.indent), fork.child()});
  }

  void write_wait(Term wait, Task task) {
    out_ << "wait(";
    write_ids(wait.ids(), task.indent);
    out_ << ',';
    lines_.gap(task.flat ? 0 : sizes_[wait.body()], deeper(task.indent));
    tasks_.push({Step::close, false, 0, task.term});
    tasks_.push({Step::term, task.flat, deeper(task.indent), wait.body()});
  }

  Text& out_;
  const Terms& terms_;
  Lines lines_;
  BinderNames names_;
  Layout layout_;
  Array<std::uint16_t, TermId> sizes_{terms_.budget()};
  Array<Task> tasks_{terms_.budget()};
};

}  // namespace

void write_context(Text& out, const Terms& terms, const Context& context, Layout layout) {
  Lines lines(out, layout);
  const auto write_name = [&](Symbol name, bool is_first) {
    if (!is_first) {
      out << ',';
      lines.gap(terms.names[name].size() + 3, layout.indent);
    }
    out << terms.names[name];
  };
  for (const std::uint32_t k : context.variables.keys()) {
    write_name(context.variables[k].name, k == 0);
    out << ':' << context.variables[k].arity;
  }
  out << (context.variables.empty() ? "- | " : " | ");
  for (const std::uint32_t k : context.inputs.keys()) write_name(terms.name_of(context.inputs[k]), k == 0);
  out << (context.inputs.empty() ? "- |-" : " |-");
}

void write_term(Text& out, const Terms& terms, const Context& context, TermId term, Layout layout) {
  Printer(out, terms, context, layout).write(term);
}

void write_judgement(Text& out, const Terms& terms, const Context& context, TermId term, Layout layout) {
  write_context(out, terms, context, layout);
  Printer(out, terms, context, layout).write_after_gap(term);
}

void write_label(Text& out, std::string_view label) {
  if (is_name(label) || is_number(label)) {
    out << label;
  } else {
    write_quoted(out, label);
  }
}

}  // namespace forkwait::core
