#include "normalizer/base/encoding.hpp"

#include "normalizer/base/error.hpp"
#include "normalizer/base/unicode.hpp"

namespace forkwait::core {
namespace {

using namespace std::string_view_literals;

// Never valid in UTF-8, so a reader stops exactly where the UTF-16 was broken.
constexpr char broken = '\xFF';

}  // namespace

Decoder::Decoder(std::string_view start) {
  start = start.substr(0, 400);
  const bool wide = start.size() >= 4 && start[1] == 0 && start[2] == 0 && (start[0] == 0) != (start[3] == 0);
  if (wide || start.starts_with("\xFF\xFE\0\0"sv) || start.starts_with("\0\0\xFE\xFF"sv)) {
    throw Error(ErrorCode::encoding, "the text is in UTF-32; save it as UTF-8", Place{1, 1, "", 0});
  }
  if (start.starts_with("\xEF\xBB\xBF")) {
    mark_left_ = 3;
  } else if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) {
    mark_left_ = 2;
    encoding_ = start.front() == '\xFF' ? Encoding::utf16_little : Encoding::utf16_big;
  } else {
    // Without a mark, UTF-16 shows by the zero halves of its ASCII characters.
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t at = 0; at + 1 < start.size(); at += 2) {
      little += start[at] != 0 && start[at + 1] == 0 ? 1 : 0;
      big += start[at] == 0 && start[at + 1] != 0 ? 1 : 0;
    }
    if (std::max(little, big) > start.size() / 4)
      encoding_ = little > big ? Encoding::utf16_little : Encoding::utf16_big;
  }
}

void Decoder::decode(std::string_view bytes, Array<char>& out) {
  const std::size_t skipped = std::min(mark_left_, bytes.size());
  mark_left_ -= skipped;
  bytes.remove_prefix(skipped);
  if (encoding_ == Encoding::utf8) return out.append(bytes);
  std::string character;
  for (const char raw : bytes) {
    const int byte = static_cast<unsigned char>(raw);
    const int earlier = std::exchange(half_unit_, half_unit_ < 0 ? byte : -1);
    if (earlier < 0) continue;
    character.clear();
    decode_unit(static_cast<char32_t>(encoding_ == Encoding::utf16_little ? byte * 256 + earlier
                                                                          : earlier * 256 + byte),
                character);
    out.append(character);
  }
}

void Decoder::decode_unit(char32_t unit, std::string& out) {
  const char32_t high = std::exchange(high_surrogate_, 0);
  const bool is_low = unit >= 0xDC00 && unit < 0xE000;
  if (is_low && high != 0) return append_utf8(out, 0x10000 + ((high - 0xD800) << 10U) + (unit - 0xDC00));
  if (is_low || high != 0) out += broken;
  if (unit >= 0xD800 && unit < 0xDC00) {
    high_surrogate_ = unit;
  } else if (!is_low) {
    append_utf8(out, unit);
  }
}

void Decoder::finish(Array<char>& out) const {
  if (half_unit_ >= 0 || high_surrogate_ != 0) out.push(broken);
}

std::string_view decoded(std::string_view bytes, Array<char>& storage) {
  Decoder decoder(bytes);
  if (decoder.changes_nothing()) return bytes;
  decoder.decode(bytes, storage);
  decoder.finish(storage);
  return {storage.begin(), storage.size()};
}

}  // namespace forkwait::core
