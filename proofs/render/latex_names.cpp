#include "proofs/render/latex_names.hpp"

#include <algorithm>

#include "normalizer/base/error.hpp"
#include "normalizer/base/unicode.hpp"
#include "normalizer/syntax/greek.hpp"
#include "proofs/render/snapshot.hpp"

namespace forkwait::core {
namespace {

// TeX reads its input a line at a time into a fixed buffer, so long names are folded.
constexpr std::size_t characters_per_line = 200;

void write_character(Text& out, std::string_view bytes, char32_t code) {
  const auto* const greek = std::ranges::find(greek_letters, bytes, &GreekLetter::letter);
  if (greek != greek_letters.end()) {
    out << "{\\" << greek->command << '}';
  } else if (code >= U'₀' && code <= U'₉') {
    out << "{{}_" << static_cast<char>('0' + (code - U'₀')) << '}';
  } else if (code < 0x80 && (is_ascii_letter(bytes.front()) || is_digit(bytes.front()))) {
    out << bytes;
  } else if (code == ' ') {
    out << "\\ ";
  } else if (code > ' ' && code <= '~') {
    // The typewriter font has every ASCII character at its own code.
    out << "\\text{\\ttfamily\\char" << static_cast<unsigned>(code) << '}';
  } else {
    std::array<char, 8> digits{};
    const std::string_view hex(
        digits.data(), std::to_chars(digits.begin(), digits.end(), static_cast<unsigned>(code), 16).ptr);
    out << "\\langle\\mathtt{u" << hex << "}\\rangle{}";
  }
}

void write_word(Text& out, std::string_view word, std::string_view font) {
  const bool is_long = std::ranges::count_if(word, is_ascii_letter) > 1;
  if (is_long) out << font << '{';
  for (std::size_t count = 1; !word.empty(); ++count) {
    const Character character = first_character(word);
    write_character(out, word.substr(0, character.size), character.code);
    if (count % characters_per_line == 0) out << "%\n";
    word.remove_prefix(character.size);
  }
  if (is_long) out << '}';
}

}  // namespace

void write_latex_name(Text& out, std::string_view name) {
  if (name == ellipsis) {
    out << "\\ldots";
    return;
  }
  if (!is_name(name)) return write_word(out, name, "\\mathrm");
  // a1 and a1' as the paper would set them.
  const std::string_view primes = name.substr(name.find_last_not_of('\'') + 1);
  name.remove_suffix(primes.size());
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string_view subscript = name.substr(digits);
  // a_1 and a1 are different names, so the first gets its number in brackets.
  const bool underscored = digits > 1 && !subscript.empty() && name[digits - 1] == '_';
  const std::size_t stem = underscored ? digits - 1 : digits;
  write_word(out, name.substr(0, stem), "\\mathit");
  if (!subscript.empty()) {
    write_word(out << (underscored ? "_{(" : "_{"), subscript, "");
    out << (underscored ? ")}" : "}");
  }
  if (!primes.empty())
    out << (primes.size() > 4 ? concat("^{\\prime ", primes.size(), '}') : std::string(primes));
}

}  // namespace forkwait::core
