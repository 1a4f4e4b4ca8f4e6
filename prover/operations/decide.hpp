#pragma once

#include <nlohmann/json.hpp>

#include "prover/counterexample/counterexample.hpp"
#include "prover/decision.hpp"
#include "prover/operations/job.hpp"

// The parts of a verdict that `decide` and `equiv` share.
namespace forkwait::core {

// Draws both posets if the job asks for it.
void attach_picture(Job& job, const Decision& decision, const Difference& difference, const Names& names);

Json json_of(const Schedule& schedule);
void write_schedule(Text& out, const Schedule& schedule);

}  // namespace forkwait::core
