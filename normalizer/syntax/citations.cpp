#include "normalizer/syntax/citations.hpp"

namespace forkwait::core {
namespace {

bool is_word(Token token) { return token == Token::name || token == Token::number; }

}  // namespace

bool at_soft_keyword(const Lexer& lexer, std::string_view word) {
  return lexer.token() == Token::name && lexer.text() == word && is_word(lexer.peek());
}

Opening opening_at(const Lexer& lexer) {
  if (lexer.token() != Token::name) return Opening::statement;
  if (lexer.text() == "def") return Opening::definition;
  for (const auto& [word, opening] : {std::pair{"op", Opening::operation},
                                      {"lemma", Opening::lemma},
                                      {"axiom", Opening::axiom},
                                      {"theory", Opening::theory}}) {
    if (at_soft_keyword(lexer, word)) return opening;
  }
  return Opening::statement;
}

std::size_t read_citations(Lexer& lexer, std::uint32_t link, std::vector<Citation>& citations) {
  std::size_t end = 0;
  const auto take = [&] {
    end = lexer.end_offset();
    lexer.advance();
  };
  do {
    take();
    lexer.widen_to_rule_name();
    Citation& citation =
        citations.emplace_back(Citation{link, std::string(lexer.text()), Direction::either, lexer.offset()});
    take();
    if (lexer.token() != Token::arrow && lexer.token() != Token::back_arrow) continue;
    citation.direction = lexer.token() == Token::arrow ? Direction::forward : Direction::backward;
    take();
  } while (lexer.token() == Token::comma && is_word(lexer.peek()));
  // In LaTeX it is \tag*{by ...}.
  if (lexer.token() == Token::close_brace) take();
  return end;
}

}  // namespace forkwait::core
