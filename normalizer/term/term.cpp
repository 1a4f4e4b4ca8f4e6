#include "normalizer/term/term.hpp"

#include <array>

namespace forkwait::core {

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
