#include "normalizer/term/names.hpp"

#include <tuple>

namespace forkwait::core {

Symbol Names::find(std::string_view text) const {
  const Parts parts = split(text);
  const std::uint32_t family = find_family(parts.stem);
  return family == none<std::uint32_t> ? none<Symbol> : families_[family][parts.ending];
}

Symbol Names::add(std::string_view text, std::uint32_t family) {
  const Parts parts = split(text);
  for (const char byte : text) texts_.push(byte);
  const Symbol symbol = texts_.close();
  if (family == none<std::uint32_t>) {
    Family members;
    members.fill(none<Symbol>);
    members[any_member] = symbol;
    family = families_.push(members);
    stems_.insert(hash(parts.stem), [](std::uint32_t) { return false; });
  }
  return families_[family][parts.ending] = symbol;
}

bool natural_less(std::string_view left, std::string_view right) {
  const auto key = [](std::string_view name) {
    return std::tuple(name.substr(0, name.find_last_not_of("0123456789") + 1), name.size(), name);
  };
  return key(left) < key(right);
}

}  // namespace forkwait::core
