#pragma once

#include "normalizer/base/array.hpp"

namespace forkwait::core {

enum class EnvId : std::uint32_t {};
inline constexpr EnvId no_variables{};

// Persistent lists of the values of variables, by level. Each entry also has a longer jump, laid out as
// in a skew-binary number, so that the 100,000th let finds the first in logarithmic time.
template <class Value>
class Environments {
 public:
  explicit Environments(Budget& budget) : entries_(budget, 1) {}

  std::uint32_t size(EnvId env) const { return entries_[env].size; }

  EnvId with(EnvId env, Value value) {
    const Entry last = entries_[env];
    const Entry far = entries_[last.jump];
    const bool doubles = last.size - far.size == far.size - size(far.jump);
    return entries_.push({value, env, doubles ? far.jump : env, last.size + 1});
  }

  Value at(EnvId env, std::uint32_t level) const {
    while (size(env) > level + 1)
      env = size(entries_[env].jump) > level ? entries_[env].jump : entries_[env].rest;
    return entries_[env].value;
  }

 private:
  struct Entry {
    Value value{};
    EnvId rest{};
    EnvId jump{};
    std::uint32_t size = 0;
  };

  Array<Entry, EnvId> entries_;
};

}  // namespace forkwait::core
