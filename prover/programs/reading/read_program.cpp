#include "normalizer/syntax/statement.hpp"
#include "prover/programs/reading/program_parser.hpp"

namespace forkwait::core {

Program read_program(const Source& source, Sides sides, Budget& budget) {
  check_input_size(source.text.size());
  Program program(budget);
  program.source = source;
  Lexer lexer(source);
  program.name = read_heading(lexer);
  ProgramParser parser(lexer, program);
  parser.read_context();
  const auto read_side = [&] {
    const std::size_t begin = lexer.offset();
    const ExprId root = parser.read_computation();
    program.sides.push({root, begin, lexer.offset()});
  };
  read_side();
  if (sides == Sides::two) {
    if (lexer.token() == Token::end) {
      lexer.fail(lexer.offset(), ErrorCode::syntax,
                 "expected '=' and a second program; to run one program, use run");
    }
    if (!is_relation(lexer.token())) lexer.expected("';', or '=' and a second program");
    program.relation = relation_of(lexer.token());
    program.is_asserted = !is_denial(lexer.token());
    lexer.advance();
    read_side();
  }
  if (lexer.token() != Token::end) lexer.expected("';' or the end of the program");
  check_types(program);
  return program;
}

}  // namespace forkwait::core
