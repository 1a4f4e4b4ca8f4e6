#include "prover/programs/reading/type_parser.hpp"

namespace forkwait::core {
namespace {

class TypeParser {
 public:
  TypeParser(Lexer& lexer, Types& types)
      : lexer_(lexer), types_(types), operands_(types.budget()), levels_(types.budget()) {}

  TypeId run() {
    open_level();
    while (true) {
      types_.budget().tick();
      while (lexer_.accept(Token::open)) open_level();
      operands_.push(read_atom());
      while (!read_operator()) {
        const Level level = levels_.pop();
        while (operands_.size() > level.arrows + 1) {
          const TypeId result = operands_.pop();
          operands_.back() = types_.function(operands_.back(), result);
        }
        if (levels_.empty()) return operands_.pop();
        if (!lexer_.accept(Token::close)) lexer_.expected("')' to end the type");
      }
    }
  }

 private:
  // Inside one pair of brackets: where the operands of each kind of run start.
  struct Level {
    std::uint32_t arrows;
    std::uint32_t summands;
    std::uint32_t factors;
  };

  void open_level() { levels_.push({operands_.size(), operands_.size(), operands_.size()}); }

  TypeId read_atom() {
    std::string_view word =
        lexer_.token() == Token::name || lexer_.token() == Token::number ? lexer_.text() : "";
    if (word == "1" || word == "0") word = word == "1" ? "unit" : "empty";
    if (word != "tid" && word != "unit" && word != "empty")
      lexer_.expected("a type: tid, unit, empty, or one made of them");
    const TypeId type = word == "tid" ? Types::tid : word == "unit" ? Types::unit : Types::empty;
    lexer_.advance();
    // An id is a set of threads already.
    if (type == Types::tid && lexer_.token() == Token::name && lexer_.text() == "set" &&
        lexer_.peek() != Token::colon)
      lexer_.advance();
    return type;
  }

  void gather(Types::Construct form, std::uint32_t start) {
    if (operands_.size() == start + 1) return;
    const TypeId type = types_.compound(form, operands_.from(start));
    operands_.truncate(start);
    operands_.push(type);
  }

  // Ends the runs that the next token ends. Returns whether another operand follows.
  bool read_operator() {
    for (; lexer_.token() == Token::name && lexer_.text() == "option"; lexer_.advance()) {
      operands_.back() = types_.compound(Types::Construct::sum, std::array{operands_.back(), Types::unit});
    }
    if (lexer_.accept(Token::star)) return true;
    Level& level = levels_.back();
    gather(Types::Construct::product, level.factors);
    level.factors = operands_.size();
    if (lexer_.accept(Token::plus)) return true;
    gather(Types::Construct::sum, level.summands);
    level.summands = level.factors = operands_.size();
    return lexer_.accept(Token::arrow);
  }

  Lexer& lexer_;
  Types& types_;
  Array<TypeId> operands_;
  Array<Level> levels_;
};

}  // namespace

TypeId read_type(Lexer& lexer, Types& types) { return TypeParser(lexer, types).run(); }

}  // namespace forkwait::core
