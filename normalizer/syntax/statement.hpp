#pragma once

#include <vector>

#include "normalizer/syntax/lexer.hpp"
#include "normalizer/syntax/writing.hpp"

namespace forkwait::core {

inline constexpr std::size_t largest_input = 256 * mebibyte;
inline constexpr std::size_t largest_expansion = 50'000'000;

// A term, an equation or a chain in its context, in core syntax and well scoped.
struct Statement {
  explicit Statement(Budget& budget) : terms(budget), context(budget), sides(budget) {}

  Terms terms;
  Context context;
  Array<TermId> sides;
  bool claims_equal = true;
  bool context_inferred = false;
  bool uses_derived_operations = false;
  std::string name;
  std::vector<Warning> warnings;
  std::optional<Writing> writing;  // if it was read
};

enum class Shape : std::uint8_t { term, equation };

// Reads a whole input: any definitions and lemmas, and then one statement.
Statement read_statement(const Source& source, Shape shape, Budget& budget);

// Reads one statement of a file, whose definitions and lemmas were read apart.
Statement read_statement(const Source& source, Shape shape, Declared::View above, Budget& budget);

// Reads one `def` into `definitions`, whose memory `budget` holds. A refused definition still takes
// its name, so that its uses are errors and not variables.
void read_definition(const Source& source, Definitions& definitions, Budget& budget);

// Takes note of one `lemma`, of which it reads only the name.
const Lemma& declare_lemma(const Source& source, Declared& declared);

// Reads `check NAME:` if it is there, and gives the NAME.
std::string read_heading(Lexer& lexer);

// The NAME of `check NAME: ...` or of a lemma, or nothing. It reads no further, so it serves faulty
// statements too.
std::string check_name(const Source& source);

// Throws unless an input of `size` bytes is within the limit.
void check_input_size(std::size_t size);

}  // namespace forkwait::core
