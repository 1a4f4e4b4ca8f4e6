#pragma once

#include <cstring>
#include <string_view>

#include "normalizer/term/hash_index.hpp"
#include "normalizer/term/lists.hpp"

namespace forkwait::core {

// An interned name or label.
enum class Symbol : std::uint32_t {};

class Names {
 public:
  explicit Names(Budget& budget, std::size_t expected = 0) : index_(budget, expected), texts_(budget) {}

  // `text` must not be one of this table's own views.
  Symbol intern(std::string_view text) {
    const auto [symbol, is_new] = index_.insert(hash(text), matches(text));
    if (is_new) texts_.add(text);
    return symbol;
  }
  Symbol find(std::string_view text) const { return index_.find(hash(text), matches(text)); }

  // Valid until the next `intern`.
  std::string_view operator[](Symbol symbol) const { return {texts_[symbol].data(), texts_[symbol].size()}; }
  std::uint32_t size() const { return index_.size(); }

 private:
  // Text this short fits in its hash, so most look-ups compare no strings.
  static constexpr std::size_t longest_packed = 7;

  static std::uint64_t hash(std::string_view text) {
    const std::uint64_t size = text.size();
    if (size > longest_packed) return std::hash<std::string_view>{}(text) | (std::uint64_t{1} << 63U);
    std::uint64_t packed = 0;
    if (size >= 4) {
      std::uint32_t head = 0;
      std::uint32_t tail = 0;
      std::memcpy(&head, text.data(), 4);
      std::memcpy(&tail, text.data() + size - 4, 4);
      packed = head | (std::uint64_t{tail} << (8 * (size - 4)));
    } else {
      for (const char byte : text) packed = (packed << 8U) | static_cast<unsigned char>(byte);
    }
    return packed | (size << 56U);
  }

  struct Matches {
    const Names& names;
    std::string_view text;
    bool operator()(Symbol symbol) const { return text.size() <= longest_packed || names[symbol] == text; }
  };
  Matches matches(std::string_view text) const { return {*this, text}; }

  HashIndex<Symbol> index_;
  Lists<char, Symbol> texts_;
};
static_assert(std::endian::native == std::endian::little, "Names::hash overlaps two little-endian loads");

// Orders names as people do: a2 before a10.
bool natural_less(std::string_view left, std::string_view right);

}  // namespace forkwait::core
