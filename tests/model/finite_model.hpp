#pragma once

#include <nlohmann/json.hpp>

#include "tests/model/term.hpp"

namespace forkwait::model {

// Whether the order of a model is a preorder, and its tables of fork and wait are monotone.
bool is_monotone(const nlohmann::json& model);
// Whether the sides have one value under every assignment, by plain recursion over them.
bool holds_in(const nlohmann::json& model, const Term& left, const Term& right);

}  // namespace forkwait::model
