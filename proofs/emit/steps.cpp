#include "proofs/emit/steps.hpp"

namespace forkwait::core {

void append(Derivation& derivation, const Derivation& part, std::uint32_t offset) {
  for (Step step : part.steps) {
    step.at += offset;
    if (step.slots != none<std::uint32_t>) step.slots = derivation.slots.add(part.slots[step.slots]);
    derivation.steps.push(step);
  }
}

void append_closure(Derivation& derivation, Theory theory, std::uint32_t fork, std::uint32_t child) {
  if (theory == Theory::posets) {
    derivation.steps.push({Rule::node_trans, fork});
    return;
  }
  derivation.steps.append(std::to_array<Step>({{Rule::child_main, child + 1, true},
                                               {Rule::wait_fork, child},
                                               {Rule::wait_join, child + 1},
                                               {Rule::fork_assoc, fork},
                                               {Rule::fork_sub, fork + 1}}));
}

}  // namespace forkwait::core
