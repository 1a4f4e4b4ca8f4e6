#include "prover/formats/xml.hpp"

#include "normalizer/base/unicode.hpp"

namespace forkwait::core {

void write_xml(Text& out, std::string_view text) {
  while (!text.empty()) {
    const Character character = first_character(text);
    const char32_t code = character.code;
    if (code == '<' || code == '>' || code == '&' || code == '"' || code == '\'' || code == '\n') {
      out << "&#" << static_cast<unsigned>(code) << ';';
    } else if (!character.valid() || is_control(code) || code == 0xFFFE || code == 0xFFFF) {
      out << "\uFFFD";
    } else {
      out << text.substr(0, character.size);
    }
    text.remove_prefix(character.size);
  }
}

}  // namespace forkwait::core
