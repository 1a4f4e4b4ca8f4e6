#pragma once

#include "prover/operations/job.hpp"

namespace forkwait::core {

// What would cure an error that comes of asking the wrong command, or nothing.
std::string_view advice_for(const Job& job, std::string_view command, const Error& error);

}  // namespace forkwait::core
