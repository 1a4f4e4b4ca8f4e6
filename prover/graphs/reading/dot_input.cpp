#include <charconv>

#include "normalizer/base/subprocess.hpp"
#include "prover/graphs/written_poset.hpp"

namespace forkwait::core {
namespace {

// Has Graphviz parse the graph and list it. Each field is its length, a colon and its bytes.
constexpr const char* lister = R"(
  BEG_G { printf("G%d", isDirect($G)); }
  N { string text = ""; if (hasAttr($, "label")) text = aget($, "label");
      printf("N%d:%s%d:%s", length($.name), $.name, length(text), text); }
  E { printf("E%d:%s%d:%s", length($.tail.name), $.tail.name, length($.head.name), $.head.name); }
)";
// No field holds this byte, since it is not UTF-8.
constexpr std::string_view end_mark = "\xFF";

std::string_view take_field(std::string_view& listing) {
  std::size_t size = 0;
  const char* const colon = std::from_chars(listing.begin(), listing.end(), size).ptr;
  listing.remove_prefix(std::min(static_cast<std::size_t>(colon - listing.begin()) + 1, listing.size()));
  const std::string_view field = listing.substr(0, size);
  listing.remove_prefix(field.size());
  return field;
}

// The text that Graphviz would draw.
std::string unescaped(std::string_view label, std::string_view name) {
  if (label.empty()) return std::string(name);
  std::string text;
  for (std::size_t at = 0; at < label.size(); ++at) {
    const char next = label[at] == '\\' && at + 1 < label.size() ? label[at + 1] : '\0';
    if (next == 'N') text += name;
    if (next == 'n' || next == 'l' || next == 'r') text += '\n';
    if (next == '\\') text += '\\';
    std::string_view("Nnlr\\").find(next) != std::string_view::npos ? void(++at) : void(text += label[at]);
  }
  return text;
}

// Graphviz says "Error: <stdin>: syntax error in line 3 near ';'".
[[noreturn]] void fail_as_graphviz(std::string_view errors, const Source& source) {
  if (const std::size_t at = errors.find("syntax"); at != std::string_view::npos) errors.remove_prefix(at);
  errors = errors.substr(0, errors.find('\n'));
  std::size_t line = 1;
  if (const std::size_t at = errors.find("line "); at != std::string_view::npos)
    std::from_chars(errors.begin() + at + 5, errors.end(), line);
  std::size_t offset = 0;
  for (; line > 1 && source.text.find('\n', offset) != std::string_view::npos; --line)
    offset = source.text.find('\n', offset) + 1;
  throw Error(ErrorCode::format, concat("this is neither JSON nor DOT; Graphviz says: ", shown(errors, 120)),
              locate(source, offset));
}

// To Graphviz, a lone carriage return does not end a comment.
std::string with_plain_lines(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) != "\r\n") plain += text[at] == '\r' ? '\n' : text[at];
  }
  return plain;
}

}  // namespace

WrittenPoset read_poset_dot(const Source& source, Budget& budget) {
  const auto refuse = [&](ErrorCode code, std::string_view cause) {
    return Error(code, std::string(cause), locate(source, 0));
  };
  if (!is_utf8(source.text) || source.text.find('\0') != std::string_view::npos)
    throw refuse(ErrorCode::encoding, not_utf8);
  budget.require(2 * source.text.size(), "this graph");
  const std::string text = with_plain_lines(source.text);
  const Answer answer = ask_graphviz(
      {{"gvpr", concat(lister, R"(END { printf(")", end_mark, R"("); })")}, end_mark}, text, budget);
  if (answer.errors.find("Error") != std::string::npos) fail_as_graphviz(answer.errors, {text});
  if (answer.failure) throw Error(*answer.failure);
  std::string_view listing = answer.output;
  if (listing.starts_with("G0"))
    throw refuse(ErrorCode::format, "the graph is undirected, and so has no order; use digraph and ->");
  if (!listing.starts_with("G1"))
    throw refuse(ErrorCode::format, "expected a poset in JSON or DOT, found no graph");
  listing.remove_prefix(2);

  // An edge may be listed before its head.
  WrittenPoset poset(budget);
  Array<VertexId, Symbol> vertex_of(budget);
  Array<std::array<Symbol, 2>> edges(budget);
  while (!listing.empty()) {
    budget.tick();
    const char kind = listing.front();
    if (kind == 'G') throw refuse(ErrorCode::format, "the file holds more than one graph");
    listing.remove_prefix(1);
    const std::string_view name = take_field(listing);
    const std::string_view other = take_field(listing);
    const Symbol id = poset.names.intern(name);
    if (kind == 'E') {
      edges.push({id, poset.names.intern(other)});
      continue;
    }
    const Symbol label = poset.names.intern(to_nfc(unescaped(other, name)));
    vertex_of.resize(poset.names.size());
    vertex_of[id] = poset.vertices.push({Kind::action, label, id, false});
  }
  poset.ensure_end();
  Array<std::array<VertexId, 2>> pairs(budget);
  for (const auto [tail, head] : edges) pairs.push({vertex_of[tail], vertex_of[head]});
  poset.set_order(pairs);
  return poset;
}

}  // namespace forkwait::core
