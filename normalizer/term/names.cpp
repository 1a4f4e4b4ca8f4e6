#include "normalizer/term/names.hpp"

#include <tuple>

namespace forkwait::core {

bool natural_less(std::string_view left, std::string_view right) {
  const auto key = [](std::string_view name) {
    return std::tuple(name.substr(0, name.find_last_not_of("0123456789") + 1), name.size(), name);
  };
  return key(left) < key(right);
}

}  // namespace forkwait::core
