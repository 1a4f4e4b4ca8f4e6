#include "normalizer/base/text.hpp"

#include <algorithm>

#include "normalizer/base/unicode.hpp"

namespace forkwait::core {

void Text::grow(std::size_t added) {
  // The old and the new buffer exist together while the text is copied.
  const std::size_t capacity = std::max({text_.size() + added, 2 * charged_, std::size_t{120}});
  budget_.require(capacity, "the output");
  text_.reserve(capacity);
  budget_.charge(capacity - charged_);
  charged_ = capacity;
}

void write_quoted(Text& out, std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  out << '"';
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
    out << text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const Character character = first_character(text);
    if (!character.valid()) {
      out << "\uFFFD";
    } else if (character.code == '"' || character.code == '\\') {
      out << '\\' << text.front();
    } else if (character.code == '\n') {
      out << "\\n";
    } else if (is_control(character.code)) {
      out << "\\u00" << hex[character.code / 16] << hex[character.code % 16];
    } else {
      out << text.substr(0, character.size);
    }
    text.remove_prefix(character.size);
  }
  out << '"';
}

}  // namespace forkwait::core
