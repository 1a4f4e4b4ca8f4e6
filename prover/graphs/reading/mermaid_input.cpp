#include <map>

#include "normalizer/base/unicode.hpp"
#include "prover/graphs/reading/drawing.hpp"
#include "prover/graphs/reading/drawn_text.hpp"

namespace forkwait::core {
namespace {

constexpr std::string_view mermaid_blanks = " \t";

bool is_id_byte(char byte) {
  return is_ascii_letter(byte) || is_digit(byte) || static_cast<unsigned char>(byte) >= 0x80 ||
         std::string_view("_.:/-!$*+?'\\#%").find(byte) != std::string_view::npos;
}

// The size of `flowchart TD` at the start of a line, or 0.
std::size_t mermaid_heading_size(std::string_view line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t\r\n;"));
  if (word != "flowchart" && word != "flowchart-elk" && word != "graph") return 0;
  std::size_t at = std::min(line.find_first_not_of(mermaid_blanks, word.size()), line.size());
  const bool has_direction = std::ranges::count(std::array<std::string_view, 5>{"TB", "TD", "BT", "LR", "RL"},
                                                line.substr(at, 2)) > 0;
  at = std::min(line.find_first_not_of(mermaid_blanks, at + (has_direction ? 2 : 0)), line.size());
  const bool ends =
      at == line.size() || is_line_break(line[at]) || line[at] == ';' || line.substr(at).starts_with("%%");
  const std::size_t next = line.find_first_not_of(" \t\r\n", at);
  return ends && (next == std::string_view::npos || line[next] != '{') && (has_direction || word != "graph")
             ? at
             : 0;
}

class MermaidParser {
 public:
  MermaidParser(const Source& source, std::size_t start, Budget& budget)
      : source_(source),
        start_(start),
        at_(start + mermaid_heading_size(source.text.substr(start))),
        drawing_(budget) {}

  Drawing run() {
    for (skip(" \t\r\n;"); !rest().empty() && !rest().starts_with("```"); skip(" \t\r\n;")) {
      drawing_.budget().tick(4);
      read_statement();
    }
    if (!open_.empty()) fail("a subgraph has no 'end'");
    if (const std::optional<std::size_t> other = find_mermaid(rest()))
      fail("the file holds more than one graph", at_ + *other);
    const std::string_view before = source_.text.substr(0, start_);
    if (before.find("title: DAG") != std::string_view::npos) drawing_.title = "DAG";
    drawing_.note_text_around(before, rest());
    drawing_.note("skipped", invisible_, "edge", "that would not be drawn");
    attach_groups();
    return std::move(drawing_);
  }

 private:
  using Group = Drawing::Group;

  std::string_view rest() const { return source_.text.substr(at_); }
  void skip(std::string_view bytes = mermaid_blanks) {
    at_ = std::min(source_.text.find_first_not_of(bytes, at_), source_.text.size());
  }
  bool accept(std::string_view text) { return rest().starts_with(text) && (at_ += text.size()) > 0; }
  bool at_end_of_statement() const {
    return rest().empty() || is_line_break(rest()[0]) || rest()[0] == ';' || rest().starts_with("%%");
  }
  [[noreturn]] void fail(const std::string& message, std::optional<std::size_t> offset = {}) const {
    throw Error(ErrorCode::format, message, locate(source_, offset.value_or(at_)));
  }

  // The text up to `closing`, which is passed over too.
  std::string_view take_until(std::string_view closing) {
    const std::size_t size = rest().find(closing);
    if (size == std::string_view::npos) fail(concat("expected '", closing, "' to close this"));
    return source_.text.substr(std::exchange(at_, at_ + size + closing.size()), size);
  }
  std::string_view take_until_any(std::string_view bytes) {
    const std::string_view text = rest().substr(0, rest().find_first_of(bytes));
    at_ += text.size();
    return text;
  }
  std::string_view checked(std::string_view text) const {
    if (!is_utf8(text) || text.find('\0') != std::string_view::npos)
      throw Error(ErrorCode::encoding, std::string(not_utf8), locate(source_, at_));
    return text;
  }
  Symbol text_of(std::string_view label) {
    return drawing_.names.intern(text_of_mermaid_label(checked(label)));
  }

  std::string_view take_id() {
    const std::size_t start = at_;
    const auto at_mark = [&] {
      return rest().starts_with("--") || rest().starts_with("-.") || rest().starts_with("->") ||
             rest().starts_with(":::") || rest().starts_with("%%");
    };
    while (!rest().empty() && is_id_byte(rest()[0]) && !at_mark()) ++at_;
    return checked(source_.text.substr(start, at_ - start));
  }

  void read_statement() {
    const std::size_t start = at_;
    const std::string_view word = take_id();
    skip();
    const bool has_argument = at_ > start + word.size() && !rest().empty() &&
                              (is_id_byte(rest()[0]) || rest()[0] == '"') && rest()[0] != '-';
    const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
      return std::ranges::count(words, word) > 0;
    };
    if (word.empty() && accept("%%{")) return void(take_until("}%%"));
    if (word.empty() && accept("%%")) return void(take_until_any("\r\n"));
    if (word == "accDescr" && accept("{")) return void(take_until("}"));
    if (is_one_of({"accTitle:", "accDescr:"})) return void(take_until_any("\r\n"));
    if (has_argument && is_one_of({"style", "classDef", "class", "click", "linkStyle", "direction"}))
      return void(take_until_any(word == "click" ? "\r\n" : ";\r\n"));
    if (is_one_of({"flowchart", "graph"}) && mermaid_heading_size(source_.text.substr(start)) > 0)
      fail("the file holds more than one graph", start);
    if (word == "subgraph") return open_subgraph();
    if (word == "end" && at_end_of_statement())
      return open_.empty() ? fail("this 'end' closes no subgraph", start) : void(open_.pop());
    at_ = start;
    read_chain();
  }

  void open_subgraph() {
    const std::string_view id = accept("\"") ? take_until("\"") : take_until_any("[;\r\n");
    const Group group = drawing_.add_group(drawing_.names.intern(tidied_text(checked(id))));
    drawing_.groups[group].title = read_shape().value_or(drawing_.groups[group].name);
    if (!open_.empty()) drawing_.put_in(open_.back(), group);
    open_.push(group);
  }

  // The text in any of the brackets, if there are some.
  std::optional<Symbol> read_shape() {
    static constexpr auto shapes = std::to_array<std::array<std::string_view, 2>>({{"(((", ")))"},
                                                                                   {"((", "))"},
                                                                                   {"([", "])"},
                                                                                   {"[[", "]]"},
                                                                                   {"[(", ")]"},
                                                                                   {"{{", "}}"},
                                                                                   {"[/", "]"},
                                                                                   {"[\\", "]"},
                                                                                   {"(", ")"},
                                                                                   {"[", "]"},
                                                                                   {"{", "}"},
                                                                                   {">", "]"}});
    skip();
    const auto* const shape =
        std::ranges::find_if(shapes, [&](const auto& marks) { return accept(marks[0]); });
    if (shape == shapes.end()) return std::nullopt;
    const std::size_t start = at_;
    skip();
    const bool is_quoted = accept("\"");
    std::string_view text = is_quoted ? take_until("\"") : "";
    const std::string_view bare = take_until((*shape)[1]);
    const bool is_slanted = (*shape)[0].size() > (*shape)[1].size();
    if (!is_quoted)
      text =
          bare.substr(0, bare.size() - (is_slanted && (bare.ends_with('/') || bare.ends_with('\\')) ? 1 : 0));
    if (is_quoted ? bare.find_first_not_of(" \t/\\") != std::string_view::npos
                  : bare.find_first_of("[({") != std::string_view::npos)
      fail("this text is not closed, or needs quotes around all of it", start);
    return text_of(text);
  }

  // @{ shape: rect, label: "text" }
  std::optional<Symbol> read_properties() {
    std::optional<Symbol> label;
    for (skip(" \t\r\n,"); !accept("}"); skip(" \t\r\n,")) {
      const std::string_view key = take_until(":");
      skip();
      const std::string_view value = accept("\"")  ? take_until("\"")
                                     : accept("'") ? take_until("'")
                                                   : take_until_any(",}\r\n");
      if (key.starts_with("label")) label = text_of(value);
    }
    return label;
  }

  // a & b[text] & c
  Array<std::uint32_t> read_nodes() {
    Array<std::uint32_t> nodes(drawing_.budget());
    do {
      drawing_.budget().tick();
      skip();
      const std::string_view id = take_id();
      if (id.empty()) fail("expected a node");
      // The properties of an edge.
      if (edge_ids_.find(id) != none<Symbol> && accept("@{")) return read_properties(), std::move(nodes);
      const std::uint32_t node = drawing_.node(to_nfc(id));
      if (const std::optional<Symbol> text = accept("@{") ? read_properties() : read_shape())
        drawing_.nodes[node].text = *text;
      if (accept(":::")) take_id();
      if (!open_.empty()) drawing_.put_in(open_.back(), node);
      nodes.push(node);
      skip();
    } while (accept("&"));
    return nodes;
  }

  // Returns whether the link is drawn.
  bool read_link() {
    std::size_t start = at_;
    if (const std::string_view id = take_id(); accept("@")) start = (edge_ids_.intern(id), at_);
    at_ = start;
    const bool points_back = accept("<") || accept("o") || accept("x");
    const std::size_t line_start = at_;
    skip("-=.~");
    const std::string_view line = source_.text.substr(line_start, at_ - line_start);
    if (line.size() < 2) fail("expected a link, such as -->, or the end of the line", start);
    // -- text -->
    if (line.size() == 2 && line != ".-" && !rest().starts_with('>') &&
        !(line == "--" && (rest().starts_with("o ") || rest().starts_with("x ")))) {
      skip();
      if (accept("\"")) take_until("\"");
      const std::size_t text_start = at_;
      if (take_until(line == "-." ? ".-" : line).find_first_of("\r\n") != std::string_view::npos)
        fail("this link does not end on its line", text_start);
      skip("-=.");
    }
    const bool points_on = accept(">") || accept("o") || accept("x");
    if (line[0] != '~' && (points_back || !points_on))
      fail("this link has no one direction, and so gives no order; write --> or, for layout alone, ~~~",
           start);
    skip();
    if (accept("|") && (!accept("\"") || (take_until("\""), true))) take_until("|");
    invisible_ += index(line[0] == '~');
    return line[0] != '~';
  }

  void read_chain() {
    for (Array<std::uint32_t> tails = read_nodes(); !at_end_of_statement();) {
      const bool is_drawn = read_link();
      skip(" \t\r\n");
      Array<std::uint32_t> heads = read_nodes();
      if (is_drawn) drawing_.connect(tails, heads);
      tails = std::move(heads);
    }
  }

  // A link to a subgraph is one to all that is in it.
  void attach_groups() {
    std::map<Symbol, Group> groups;
    for (const Group group : drawing_.groups.keys()) groups.emplace(drawing_.groups[group].name, group);
    std::map<std::uint32_t, Group> standing_for;
    for (const std::uint32_t node : first(groups.empty() ? 0 : drawing_.nodes.size())) {
      const auto group = groups.find(drawing_.nodes[node].id);
      if (group == groups.end() || drawing_.nodes[node].only_joins) continue;
      drawing_.nodes[node] = {group->first, drawing_.nothing, true};
      standing_for.emplace(node, group->second);
    }
    std::size_t count = 0;
    for (const std::uint32_t k : first(standing_for.empty() ? 0 : drawing_.edges.size())) {
      const auto end_of = [&](std::uint32_t node, bool after) {
        const bool is_group = standing_for.contains(node) &&
                              drawing_.groups[standing_for[node]].last_member != none<std::uint32_t>;
        return is_group ? drawing_.gate_of(standing_for[node], after) : node;
      };
      const Drawing::Edge written = drawing_.edges[k];
      const Drawing::Edge edge{end_of(written.from, true), end_of(written.to, false)};
      count += index(edge.from != written.from || edge.to != written.to);
      drawing_.edges[k] = edge;
    }
    drawing_.note("took", count, "edge", "at a subgraph for all that is in it");
  }

  const Source& source_;
  std::size_t start_;
  std::size_t at_;
  Drawing drawing_;
  Array<Group> open_{drawing_.budget()};
  Names edge_ids_{drawing_.budget()};
  std::size_t invisible_ = 0;
};

}  // namespace

std::optional<std::size_t> find_mermaid(std::string_view text) {
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != std::string_view::npos;
       at = text.find_first_of("\r\n", at)) {
    if ((text[at] == 'f' || text[at] == 'g') && mermaid_heading_size(text.substr(at)) > 0) return at;
  }
  return std::nullopt;
}

Drawing read_mermaid(const Source& source, std::size_t start, Budget& budget) {
  return MermaidParser(source, start, budget).run();
}

}  // namespace forkwait::core
