#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace forkwait::core {

// One decoded character. A byte that starts no valid UTF-8 sequence is an invalid one of size 1.
struct Character {
  static constexpr char32_t invalid = 0x110000;
  char32_t code = invalid;
  std::size_t size = 1;

  bool valid() const { return code != invalid; }
};

inline constexpr std::string_view not_utf8 =
    "the text is not UTF-8 or UTF-16 (it may be Latin-1 or Windows-1252); save it as UTF-8";

Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);
bool is_utf8(std::string_view text);
bool is_ascii(std::string_view text);
// "U+001B"
std::string code_point_of(char32_t code);

// `text` must be valid UTF-8.
std::string to_nfc(std::string_view text);

// Whether it is a letter or a digit in a mathematical font, or a ligature, as text from a PDF has them.
bool is_typeset(char32_t code);
// The text with each of those as one would type it. It must be valid UTF-8.
std::string as_typed(std::string_view text);

// The characters that Unicode also has as subscripts, and those subscripts.
inline constexpr std::string_view on_the_line = "0123456789+-aehijklmnoprstuvx";
inline constexpr std::u32string_view below_the_line = U"₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

constexpr bool is_line_break(char byte) { return byte == '\n' || byte == '\r'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_ascii_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

// Whether it acts on the text around it: the control codes, the line separators, and those that set the
// direction.
bool is_control(char32_t code);
bool is_space(char32_t code);
bool starts_name(char32_t code);
bool continues_name(char32_t code);

// Whether `text` is a NAME of the grammar, or a number.
bool is_name(std::string_view text);
bool is_number(std::string_view text);

}  // namespace forkwait::core
