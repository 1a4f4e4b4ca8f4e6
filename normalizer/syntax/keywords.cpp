#include "normalizer/syntax/keywords.hpp"

#include <algorithm>

#include "normalizer/base/unicode.hpp"

namespace forkwait::core {
namespace {

constexpr std::size_t longest_keyword = std::string_view("parallel").size();

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lower;
}

LooseKeyword loose_keyword_of(std::string_view name) {
  const std::string_view head = name.substr(0, name.find('_'));
  if (head.size() < 3 || head.size() > longest_keyword) return {};
  const Keyword keyword = keyword_of(lower_case(head));
  if (keyword == Keyword::check || keyword == Keyword::def) return {};
  if (head.size() == name.size()) return {keyword, false, {}};
  if (keyword != Keyword::act && keyword != Keyword::perform && keyword != Keyword::node) return {};
  return {keyword, true, name.substr(head.size() + 1)};
}

LooseKeyword glued_keyword_of(std::string_view name, std::string_view written) {
  for (const std::string_view head : {"act", "perform", "node"}) {
    if (!written.starts_with(head) || written.size() == head.size()) continue;
    const char32_t next = first_character(written.substr(head.size())).code;
    const bool is_ligature = next >= U'ﬀ' && next <= U'ﬆ';
    if ((is_typeset(next) && !is_ligature) || (next >= U'Α' && next <= U'ϵ'))
      return {keyword_of(head), true, name.substr(head.size())};
  }
  return {};
}

bool is_slip_for(std::string_view typed, std::string_view word) {
  if (typed == word) return false;
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(typed, word).in1 - typed.begin());
  typed.remove_prefix(same);
  word.remove_prefix(same);
  if (typed.empty() || word.empty()) return typed.size() + word.size() == 1;
  if (typed.substr(1) == word.substr(1) || typed.substr(1) == word || typed == word.substr(1)) return true;
  return typed.size() > 1 && word.size() > 1 && typed[0] == word[1] && typed[1] == word[0] &&
         typed.substr(2) == word.substr(2);
}

std::string_view keyword_near(std::string_view name) {
  const std::string_view head = name.substr(0, name.find('_'));
  if (head.size() < 3 || head.size() > longest_keyword + 1) return {};
  const std::string lower = lower_case(head);
  for (const std::string_view keyword :
       {"fork", "wait", "stop", "act", "perform", "node", "end", "series", "parallel", "check", "def"}) {
    if (is_slip_for(lower, keyword) || (lower == keyword && head.size() == name.size())) return keyword;
  }
  return {};
}

std::string_view operation_near(std::string_view name) {
  if (name.size() > longest_keyword) return keyword_near(name);
  const std::string lower = lower_case(name);
  if (lower == "par") return "parallel";
  if (lower == "seq" || lower == "sequence" || lower == "serial") return "series";
  return keyword_near(name);
}

}  // namespace forkwait::core
