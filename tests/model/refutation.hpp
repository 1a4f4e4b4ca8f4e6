#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tests/model/lifts.hpp"

namespace forkwait::model {

// Whether a refutation holds of two lifts, by the words of docs/formats.md.
bool refutes(const nlohmann::json& refutation, const Tasks& left, const Tasks& right);

}  // namespace forkwait::model
