#include "tools/cli/suggestion.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace forkwait::cli {
namespace {

std::size_t edit_distance(const std::string& one, const std::string& other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : one) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 1; k < row.size(); ++k)
      diagonal = std::exchange(
          row[k], std::min({row[k] + 1, row[k - 1] + 1, diagonal + (letter == other[k - 1] ? 0 : 1)}));
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(const std::string& typed, const std::vector<std::string>& words) {
  const auto distance = [&](const std::string& word) {
    return typed.size() > 3 && word.starts_with(typed) ? 1 : edit_distance(typed, word);
  };
  const auto nearest = std::ranges::min_element(words, {}, distance);
  return nearest != words.end() && distance(*nearest) <= std::min<std::size_t>(2, typed.size() / 2)
             ? "; did you mean '" + *nearest + "'?"
             : "";
}

}  // namespace forkwait::cli
