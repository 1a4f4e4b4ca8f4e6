#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace forkwait::core {

enum class Keyword : std::uint8_t {
  none,
  fork,
  wait,
  stop,
  act,
  perform,
  node,
  end,
  series,
  parallel,
  check,
  def
};

// The keyword that is spelled exactly `name`.
constexpr Keyword keyword_of(std::string_view name) {
  if (name == "fork") return Keyword::fork;
  if (name == "wait") return Keyword::wait;
  if (name == "act") return Keyword::act;
  if (name == "stop") return Keyword::stop;
  if (name == "series") return Keyword::series;
  if (name == "parallel") return Keyword::parallel;
  if (name == "perform") return Keyword::perform;
  if (name == "node") return Keyword::node;
  if (name == "end") return Keyword::end;
  if (name == "check") return Keyword::check;
  if (name == "def") return Keyword::def;
  return Keyword::none;
}

// Of ASCII letters only.
std::string lower_case(std::string_view text);

// An operation in any case, as in `Stop`, or with its label as a subscript, as in `act_σ`.
struct LooseKeyword {
  Keyword keyword = Keyword::none;
  bool subscripted = false;
  std::string_view label;  // empty if the label follows as a token of its own
};
LooseKeyword loose_keyword_of(std::string_view name);

// Whether one insertion, deletion, replacement or swap of neighbours turns `typed` into `word`.
bool is_slip_for(std::string_view typed, std::string_view word);

// The keyword that `name` is probably a slip for, or nothing.
std::string_view keyword_near(std::string_view name);

}  // namespace forkwait::core
