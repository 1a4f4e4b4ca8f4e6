#include "prover/programs/typing/types.hpp"

namespace forkwait::core {
namespace {

using Construct = Types::Construct;
constexpr TypeId no_parts{1};

std::uint32_t operand_count(Construct form) {
  if (form == Construct::function || form == Construct::part) return 2;
  return form == Construct::product || form == Construct::sum ? 1 : 0;
}

// Writes a type from a stack of what is left to write.
class TypeWriter {
 public:
  explicit TypeWriter(const Types& types) : types_(types), tasks_(types.budget()) {}

  std::string run(TypeId type, std::size_t longest) {
    tasks_.push({"", type, Binding::function});
    while (!tasks_.empty() && text_.size() <= longest) {
      types_.budget().tick();
      const Task task = tasks_.pop();
      text_ += task.before;
      if (task.type != none<TypeId>) write(task, longest);
    }
    return tasks_.empty() ? text_ : text_ + "...";
  }

 private:
  enum class Binding : std::uint8_t { function, sum, product, atom };
  struct Task {
    const char* before;
    TypeId type;
    Binding loosest;  // that needs no brackets here
  };

  void bracket_if(bool needed) {
    if (!needed) return;
    text_ += '(';
    tasks_.push({")", none<TypeId>, {}});
  }

  void write(Task task, std::size_t longest) {
    const Types::Type type = types_[task.type];
    if (type.form == Construct::function) {
      bracket_if(task.loosest > Binding::function);
      tasks_.push({" -> ", type.second, Binding::function});
      tasks_.push({"", type.first, Binding::sum});
      return;
    }
    if (type.form != Construct::product && type.form != Construct::sum) {
      text_ += type.form == Construct::tid ? "tid" : "_";
      return;
    }
    const bool is_sum = type.form == Construct::sum;
    TypeId row = type.first;
    if (types_[row].form == Construct::no_parts) {
      text_ += is_sum ? "empty" : "unit";
      return;
    }
    bracket_if(task.loosest > (is_sum ? Binding::sum : Binding::product));
    const std::size_t start = tasks_.size();
    for (; types_[row].form == Construct::part && tasks_.size() - start <= longest;
         row = types_[row].second) {
      tasks_.push({tasks_.size() == start ? ""
                   : is_sum               ? " + "
                                          : " * ",
                   types_[row].first, is_sum ? Binding::product : Binding::atom});
    }
    if (types_[row].form != Construct::no_parts)
      tasks_.push({is_sum ? " + ..." : " * ...", none<TypeId>, {}});
    std::ranges::reverse(tasks_.from(start));
  }

  const Types& types_;
  Array<Task> tasks_;
  std::string text_;
};

}  // namespace

Types::Types(Budget& budget) : types_(budget), same_as_(budget), trail_(budget) {
  add({Construct::tid, {}, {}});
  add({Construct::no_parts, {}, {}});
  add({Construct::product, no_parts, {}});
  add({Construct::sum, no_parts, {}});
}

TypeId Types::add(Type type) {
  budget().tick();
  return same_as_.push(types_.push(type));
}

TypeId Types::compound(Construct form, std::span<const TypeId> parts) {
  TypeId row = no_parts;
  for (const TypeId part : std::views::reverse(parts)) row = add({Construct::part, part, row});
  return add({form, row, {}});
}

TypeId Types::with_part(Construct form, std::uint32_t position, TypeId part) {
  TypeId row = add({Construct::part, part, unknown()});
  for (; position > 0; --position) row = add({Construct::part, unknown(), row});
  return add({form, row, {}});
}

void Types::link(TypeId from, TypeId to) const {
  if (unifying_) trail_.push({from, same_as_[from]});
  same_as_[from] = to;
}

TypeId Types::find(TypeId type) const {
  for (; same_as_[same_as_[type]] != same_as_[type]; type = same_as_[type])
    link(type, same_as_[same_as_[type]]);
  return same_as_[type];
}

Array<TypeId> Types::parts_of(TypeId compound) const {
  Array<TypeId> parts(budget());
  for (Type row = (*this)[(*this)[compound].first]; row.form == Construct::part; row = (*this)[row.second])
    parts.push(find(row.first));
  budget().tick(parts.size());
  return parts;
}

bool Types::unify(TypeId one, TypeId other) {
  unifying_ = true;
  bool fits = true;
  for (Array<std::array<TypeId, 2>> pending(budget(), 1, {one, other}); fits && !pending.empty();) {
    budget().tick();
    const auto [left, right] = pending.pop();
    one = find(left);
    other = find(right);
    if (one == other) continue;
    if (types_[other].form == Construct::unknown) std::swap(one, other);
    const Type from = types_[one];
    const Type to = types_[other];
    fits = from.form == Construct::unknown || from.form == to.form;
    link(one, other);
    if (operand_count(from.form) > 1) pending.push({from.second, to.second});
    if (operand_count(from.form) > 0) pending.push({from.first, to.first});
  }
  unifying_ = false;
  for (; !trail_.empty(); trail_.pop()) {
    if (!fits) same_as_[trail_.back()[0]] = trail_.back()[1];
  }
  return fits;
}

TypeId Types::find_cycle() const {
  constexpr std::uint8_t finished = 4;
  // 0 before a type is met, and then one more than the number of its operands that have been entered.
  Array<std::uint8_t, TypeId> progress(budget(), count());
  Array<TypeId> path(budget());
  for (const TypeId start : types_.keys()) {
    if (progress[find(start)] == 0) progress[path[path.push(find(start))]] = 1;
    while (!path.empty()) {
      budget().tick();
      const Type type = types_[path.back()];
      const std::uint8_t done = progress[path.back()]++;
      if (done > operand_count(type.form)) {
        progress[path.pop()] = finished;
        continue;
      }
      const TypeId next = find(done == 1 ? type.first : type.second);
      if (progress[next] != 0 && progress[next] != finished) return next;
      if (progress[next] == 0) progress[path[path.push(next)]] = 1;
    }
  }
  return none<TypeId>;
}

void Types::close_unknowns() {
  for (const TypeId id : types_.keys()) {
    const Type type = (*this)[id];
    if (operand_count(type.form) != 1 || (*this)[type.first].form != Construct::part) continue;
    // One part alone cannot be written as a type, and `Some v` should be an option.
    const TypeId rest = find((*this)[type.first].second);
    if (types_[rest].form == Construct::unknown) link(rest, add({Construct::part, unit, no_parts}));
  }
  for (const TypeId id : types_.keys()) {
    if (const Type type = (*this)[id];
        type.form == Construct::part && (*this)[type.second].form == Construct::unknown)
      link(find(type.second), no_parts);
  }
  for (const TypeId id : types_.keys()) {
    if ((*this)[id].form == Construct::unknown) link(find(id), unit);
  }
}

std::string Types::text(TypeId type, std::size_t longest) const {
  return TypeWriter(*this).run(type, longest);
}

}  // namespace forkwait::core
