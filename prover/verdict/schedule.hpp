#pragma once

#include <optional>
#include <string>
#include <vector>

#include "normalizer/poset/poset.hpp"
#include "normalizer/term/relation.hpp"

namespace forkwait::core {

// An order in which one side can do all its actions, and the other cannot.
struct Schedule {
  std::vector<std::string> actions;
  std::size_t allowed_by;  // 0 for the left, 1 for the right
  std::size_t prefix;      // the other side cannot even begin with this many of them
};

// A bounded search, for posets of at most 64 actions and nothing else. Different posets can have the
// same schedules, so it may find none. For an inequality it is one of the side that should be the finer.
std::optional<Schedule> find_schedule(const Poset& left, const Poset& right, const Names& names,
                                      Relation relation = Relation::equal);

}  // namespace forkwait::core
