#include "normalizer/term/term.hpp"

#include <array>

namespace forkwait::core {

Terms Terms::copy() const {
  Terms result(budget());
  budget().tick(size());
  for (const Symbol symbol : first<Symbol>(names.size())) result.names.intern(names[symbol]);
  for (const Slot slot : slots.keys()) result.slots.add(slots[slot]);
  result.terms_ = terms_.copy();
  result.id_names_ = id_names_.copy();
  return result;
}

TermId Terms::series(TermId earlier, TermId later) {
  const Id a = new_id(names.intern(anonymous));
  return fork(a, wait(slots.add(std::array{a}), later), earlier);
}

TermId Terms::parallel(TermId left, TermId right) {
  const Id a = new_id(names.intern(anonymous));
  const Id b = new_id(name_of(a));
  return fork(a, fork(b, wait(slots.add(std::array{a, b}), stop()), right), left);
}

}  // namespace forkwait::core
