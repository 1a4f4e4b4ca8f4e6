#include "prover/programs/program_splitter.hpp"

#include <algorithm>

#include "normalizer/term/lexer.hpp"
#include "prover/programs/words.hpp"

namespace forkwait::core {
namespace {

Word::Kind kind_at(const Lexer& lexer) {
  return lexer.token() == Token::name ? word_of(lexer.text()).kind : Word::Kind::variable;
}

bool may_end(const Lexer& lexer) {
  const Token token = lexer.token();
  if (token != Token::name)
    return token == Token::close || token == Token::close_brace || token == Token::number ||
           token == Token::invalid;
  return kind_at(lexer) == Word::Kind::variable || kind_at(lexer) == Word::Kind::none ||
         kind_at(lexer) >= Word::Kind::fork;
}

bool may_begin(const Lexer& lexer) {
  const Token token = lexer.token();
  if (token != Token::name) return token == Token::open || token == Token::turnstile || token == Token::dash;
  return kind_at(lexer) != Word::Kind::in && kind_at(lexer) != Word::Kind::of;
}

// `check NAME:`, as opposed to a variable called check.
bool at_heading(const Lexer& lexer) {
  if (lexer.token() != Token::name || lexer.text() != "check") return false;
  Lexer ahead(lexer.source(), lexer.end_offset());
  ahead.widen_to_check_name();
  return ahead.token() == Token::name && ahead.peek() == Token::colon;
}

}  // namespace

std::optional<Extent> first_program_statement(std::string_view text) {
  Lexer lexer(Source{text});
  if (lexer.token() == Token::end) return std::nullopt;
  Extent extent{lexer.offset(), lexer.offset()};
  const std::size_t indent = indent_at(text, extent.begin).value_or(0);
  std::size_t lets = 0;  // that still lack their `=`
  std::size_t open = 0;  // brackets, and lets that still lack their `in`
  bool has_relation = false;
  for (bool complete = false, after_semicolon = false; lexer.token() != Token::end; lexer.advance()) {
    const Token token = lexer.token();
    if (extent.end > extent.begin && at_heading(lexer)) break;
    if (complete && may_begin(lexer) && indent_at(text, lexer.offset()).value_or(indent + 1) <= indent) {
      // After `;`, only a blank line tells a new statement from the rest of this one.
      const std::string_view gap = text.substr(extent.end, lexer.offset() - extent.end);
      if (!after_semicolon || std::max(std::ranges::count(gap, '\n'), std::ranges::count(gap, '\r')) > 1)
        break;
    }
    const bool is_let = kind_at(lexer) == Word::Kind::let;
    if (is_let || token == Token::open || token == Token::open_brace) ++open;
    if (open > 0 &&
        (kind_at(lexer) == Word::Kind::in || token == Token::close || token == Token::close_brace))
      --open;
    has_relation = has_relation || token == Token::not_equal || (token == Token::equal && lets == 0);
    lets += is_let ? 1 : 0;
    lets -= token == Token::equal && lets > 0 ? 1 : 0;
    after_semicolon = token == Token::semicolon;
    complete = has_relation && open == 0 && (may_end(lexer) || after_semicolon);
    extent.end = lexer.end_offset();
  }
  extent.is_last = lexer.token() == Token::end;
  return extent;
}

}  // namespace forkwait::core
