#pragma once

#include <string>
#include <string_view>

#include "normalizer/syntax/lexer.hpp"

// The LaTeX in which the paper writes its equations. Each function looks at the start of `text`,
// and a size of 0 means that something else is there.
namespace forkwait::core {

// A backslash and its letters, or a backslash and one other character.
std::string_view latex_command(std::string_view text);

// Spacing, line ends, labels and the like, which mean nothing.
std::size_t latex_layout_size(std::string_view text);

struct LatexSymbol {
  Token token = Token::invalid;  // the only number is 0, and the only name `by`
  std::size_t size = 0;
};
LatexSymbol latex_symbol(std::string_view text);

// Extends `name` by a macro, a Greek letter or a braced subscript. Returns the size consumed.
std::size_t append_latex_name(std::string& name, std::string_view text);

// Puts in `plain` what \text{\ttfamily ...} holds, with each \charN{} as its character. Returns its size.
std::size_t decode_latex_text(std::string& plain, std::string_view text);

}  // namespace forkwait::core
