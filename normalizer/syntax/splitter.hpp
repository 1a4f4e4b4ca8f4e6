#pragma once

#include <optional>

#include "normalizer/syntax/citations.hpp"

namespace forkwait::core {

// The extent of one statement or definition, as offsets.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
  Opening opening = Opening::statement;
  bool is_last = false;  // nothing follows, so more text might still have extended it
};

// The number of blanks before `offset`, if there is nothing else before it on its line.
std::optional<std::size_t> indent_at(std::string_view text, std::size_t offset);

// Finds the first statement of `text`, or nothing if there are only comments and blanks.
//
// It does not parse, so it is quick, and a faulty statement ends where a person would end it. Statements have
// no terminator, but in none is the end of a term followed by a name or a context.
std::optional<Extent> first_statement(std::string_view text);
// The same for a file of terms, where `by`, `lemma` and the like are always names.
std::optional<Extent> first_term(std::string_view text);

}  // namespace forkwait::core
