#include "normalizer/term/planting.hpp"

namespace forkwait::core {

void Planter::add_slot(std::span<const Id> ids, bool as_written) {
  Ids numbers;
  for (const Id id : ids) {
    const bool is_bound = index(id) < levels_.size() && levels_[id] != none<std::uint32_t>;
    numbers.push_back(is_bound ? depth_ - 1 - levels_[id] : first_free + index(symbol(source_.name_of(id))));
  }
  slots_.push(as_written ? forest_.row(numbers) : forest_.set(std::move(numbers)));
}

void Planter::add(Head head, std::span<const Id> binders, bool as_written) {
  std::vector<std::uint32_t> names;
  for (const Id binder : binders)
    names.push_back(index(binder) < source_.id_count() ? index(symbol(source_.name_of(binder))) : 0);
  const bool has_names = std::ranges::any_of(names, [](std::uint32_t name) { return name != 0; });
  const Row row = has_names ? forest_.row(names) : empty_row;
  if (as_written) head.spelling = row;
  open_.push({head, row, parts_.size(), binders_.size()});
  binders_.append(binders);
  while (parts_.size() - open_.back().first_part == forest_[open_.back().head.binds].size()) {
    const Open done = open_.pop();
    const Tree tree = forest_.make(done.head, slots_.from(slots_.size() - done.head.slots),
                                   parts_.from(done.first_part), done.names);
    slots_.truncate(slots_.size() - done.head.slots);
    parts_.truncate(done.first_part);
    if (!open_.empty()) depth_ -= forest_[open_.back().head.binds][parts_.size() - open_.back().first_part];
    parts_.push(tree);
    if (open_.empty()) return;
  }
  enter_part();
}

void Planter::add(Term term, bool as_written) {
  const auto form = static_cast<Form>(term.op());
  if (term.op() == Op::fork) return add(forest_.head_of(form), std::array{term.binder()}, as_written);
  if (term.op() == Op::wait) add_slot(source_.slots[term.ids()], as_written);
  if (term.op() == Op::wait || term.op() == Op::stop) return add(forest_.head_of(form));
  for (const std::uint32_t k : first(term.arity())) add_slot(source_.slots[term.argument(k)], as_written);
  add(forest_.head_of(form, symbol(term.name()), term.arity()));
}

void Planter::enter_part() {
  Open& top = open_.back();
  for (std::uint32_t count = forest_[top.head.binds][parts_.size() - top.first_part]; count > 0; --count) {
    const Id binder = binders_[top.next_binder++];
    if (index(binder) >= levels_.size()) levels_.resize(std::size_t{index(binder)} + 1, none<std::uint32_t>);
    levels_[binder] = depth_++;
  }
}

Tree plant(Forest& forest, const Terms& terms, TermId root) {
  Planter planter(forest, terms);
  for_each_subterm(terms, root, [&](TermId id) { planter.add(terms[id]); });
  return planter.finish();
}

namespace {

class Uprooter {
 public:
  Uprooter(const Forest& forest, Terms& terms, Context& context)
      : forest_(forest), terms_(terms), context_(context) {}

  TermId copy(Tree root) {
    struct Task {
      Tree tree;
      std::uint32_t parts_done;
    };
    for (Array<Task> tasks(budget_, 1, {root, 0}); !tasks.empty();) {
      budget_.tick();
      const auto [tree, parts_done] = tasks.pop();
      if (parts_done == forest_.part_count(tree)) {
        done_.push(build(tree));
        continue;
      }
      if (forest_.binds(tree, parts_done) > 0) scope_.push(terms_.new_id(binder_name(tree)));
      if (parts_done == 1) left_.push(scope_.pop());
      tasks.push({tree, parts_done + 1});
      tasks.push({forest_.part(tree, parts_done), 0});
    }
    return done_.pop();
  }

 private:
  Symbol symbol(Symbol name) { return terms_.names.intern(forest_.names[name]); }
  Symbol binder_name(Tree tree) {
    return symbol(forest_.binder_names(tree) == empty_row ? Symbol{}
                                                          : Symbol{forest_[forest_.binder_names(tree)][0]});
  }

  Slot copy(Row set) {
    for (const std::uint32_t id : forest_[set]) {
      if (id < first_free) {
        terms_.slots.push(scope_[scope_.size() - 1 - id]);
        continue;
      }
      const auto [input, is_new] = inputs_.insert(id);
      if (is_new) context_.inputs.push(terms_.new_id(symbol(Symbol{id - first_free})));
      terms_.slots.push(context_.inputs[input]);
    }
    return terms_.slots.close();
  }

  TermId build(Tree tree) {
    const Head head = forest_.head(tree);
    if (head.form == Form::stop) return terms_.stop();
    if (head.form == Form::act) return terms_.act(symbol(head.name));
    if (head.form == Form::wait) return terms_.wait(copy(forest_.slot(tree, 0)), done_.pop());
    if (head.form == Form::fork) {
      const TermId child = done_.pop();
      return terms_.fork(left_.pop(), done_.pop(), child);
    }
    for (const std::uint32_t k : first(head.slots)) copy(forest_.slot(tree, k));
    if (variables_.insert(index(head.name)).second) context_.variables.push({symbol(head.name), head.slots});
    return terms_.variable(symbol(head.name), head.slots);
  }

  const Forest& forest_;
  Terms& terms_;
  Context& context_;
  Budget& budget_ = terms_.budget();
  Array<TermId> done_{budget_};
  Array<Id> scope_{budget_};
  Array<Id> left_{budget_};  // binders of forks whose child is being copied
  HashIndex<std::uint32_t> inputs_{budget_};
  HashIndex<std::uint32_t> variables_{budget_};
};

}  // namespace

Array<TermId> uproot(const Forest& forest, std::span<const Tree> trees, Terms& terms, Context& context) {
  Uprooter uprooter(forest, terms, context);
  Array<TermId> roots(terms.budget());
  for (const Tree tree : trees) roots.push(uprooter.copy(tree));
  return roots;
}

}  // namespace forkwait::core
