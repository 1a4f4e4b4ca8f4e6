#include "proofs/render/latex.hpp"

#include "proofs/render/calculation.hpp"
#include "proofs/render/latex_names.hpp"

namespace forkwait::core {
namespace {

// What fits the text width of an article, beside the name of a rule.
constexpr std::size_t line_width = 72;
// TeX holds a whole align* in memory, and does not break it across pages unless told to.
constexpr std::size_t rows_per_block = 1000;
constexpr std::size_t rows_between_breaks = 10;

constexpr Notation latex_notation{
    .fork = "\\mathsf{fork}(",
    .wait = "\\mathsf{wait}(",
    .stop = "\\mathsf{stop}",
    .end = "\\mathsf{end}",
    .plus = " \\oplus",
    .space = " ",
    .line_break = "\n\\quad\\; ",
    .indent = "\\quad ",
    .nothing = "{-}",
    .bar = " \\mid ",
    .turnstile = " \\vdash",
    .name = write_latex_name,
    .act =
        [](Text& out, std::string_view label) {
          write_latex_name(out << "\\mathsf{act}_{", label);
          out << '}';
        },
    .node =
        [](Text& out, std::string_view label) {
          write_latex_name(out << "\\mathsf{node}_{", label);
          out << "}(";
        },
};

class Rows {
 public:
  explicit Rows(Text& out) : out_(out) { out_ << "\\begin{align*}\n"; }

  // Each line of `text` becomes a row, and the last has the tag. A line that ends in % goes on.
  void add(std::string_view prefix, std::string_view text, std::string_view tag = "") {
    begin_row();
    out_ << prefix;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      const bool goes_on = end > 0 && text[end - 1] == '%';
      out_ << text.substr(0, goes_on ? end + 1 : end);
      if (!goes_on) begin_row();
      text.remove_prefix(end + 1);
    }
    out_ << text;
    if (!tag.empty()) out_ << " \\tag{" << tag << '}';
  }
  void finish() { out_ << "\n\\end{align*}\n"; }

 private:
  void begin_row() {
    if (count_ % rows_per_block != 0 && count_ % rows_between_breaks == 0) out_ << " \\displaybreak[0]";
    if (count_ > 0) out_ << (count_ % rows_per_block == 0 ? "\n\\end{align*}\n\\begin{align*}\n" : " \\\\\n");
    ++count_;
    out_ << "  &";
  }

  Text& out_;
  std::size_t count_ = 0;
};

std::string tag_of(const Calculation::Line& line, bool abridged) {
  if (!line.has_step) return "renaming";
  std::string tag =
      concat(facts_of(line.rule).name, line.left_to_right ? " $\\rightarrow$" : " $\\leftarrow$");
  if (abridged) tag += concat(" at ", line.at, line.times > 1 ? concat("--", line.at + line.times - 1) : "");
  return tag;
}

}  // namespace

void write_proof_latex(Text& out, std::span<const CheckedProof> chain, bool full) {
  const Style style{.width = line_width, .notation = &latex_notation};
  const Calculation calculation(chain, style, full);
  Text context(out.budget());
  write_context(context, chain.front().goal().terms, chain.front().goal().context, style);

  Rows rows(out);
  rows.add("", context.view());
  constexpr std::string_view blank = "\\phantom{{}={}} ";
  for (const Calculation::Line& line : calculation.lines()) {
    const bool opens = !calculation.abridged() && &line == calculation.lines().data();
    if (calculation.abridged()) rows.add(blank, calculation.text(line.before));
    rows.add(opens ? blank : "= ", calculation.text(line.after),
             opens ? "" : tag_of(line, calculation.abridged()));
  }
  rows.finish();
}

}  // namespace forkwait::core
